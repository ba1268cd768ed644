from answer import SquareCompiler
from language import WithSquares

from tagless import Limits, Term, evaluate, parse, show
from tagless.machines import SECD
from tagless.testing import assert_agree


def test_the_code() -> None:
    g = SquareCompiler()
    assert str(g.square(g.num(3))) == "3 dup prim*"


def test_it_squares() -> None:
    def reference(term: Term) -> object:
        program = parse(f"(define (square x) (* x x)) {show(term)}")
        return evaluate(program, limits=Limits(max_steps=2000, max_size=1000))

    assert_agree(SECD(SquareCompiler), reference, WithSquares, max_examples=10)
