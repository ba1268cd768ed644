from answer import Dup, SquareCompiler
from language import WithSquares

from tagless import parse
from tagless.machines import SECD, read_code
from tagless.testing import outcome


def test_dup_copies_the_top_and_nothing_else() -> None:
    for code, wanted in [("7 dup", ["7", "7"]), ("1 2 3 dup", ["3", "3", "2", "1"])]:
        *_, last = SECD().states(read_code(code, instructions=[Dup]))
        assert last["stack"] == wanted, f"{code} leaves {last['stack']}, with the top first"


def test_any_operand_in_any_place() -> None:
    g = SquareCompiler()
    code = str(g.square(g.add(g.var("x"), g.num(1))))
    assert code == "x 1 prim+ dup prim*", f"(square (+ x 1)) is compiled to {code}"
    for source, result, output in [
        ("(+ 1 (square (square -3)))", "82", ""),
        ("(square (begin (display 1) 5))", "25", "1"),
        ("(let ((f (lambda (x) (+ x 1)))) ((lambda (y) (+ (square (f y)) y)) 3))", "19", ""),
    ]:
        seen = outcome(parse(source, WithSquares), SECD(SquareCompiler))
        assert seen == (result, output, None), f"{source} should give {result}, but gives {seen}"
