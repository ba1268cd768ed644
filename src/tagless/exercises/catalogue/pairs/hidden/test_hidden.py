import sys
from types import FrameType

from answer import PairEvaluator
from language import WithPairs

from tagless import parse
from tagless.interpreters import Evaluator, Monadic
from tagless.testing import Outcome, outcome

BUNDLED = {method.__code__ for method in (Evaluator.pair, Evaluator.fst, Evaluator.snd)}


def run(source: str) -> Outcome:
    """It also watches the calls, since the answer inherits clauses that would do its work."""
    borrowed = set()

    def watch(frame: FrameType, event: str, argument: object) -> None:
        if frame.f_code in BUNDLED:
            borrowed.add(frame.f_code.co_name)

    program = parse(source, WithPairs)
    before = sys.getprofile()
    sys.setprofile(watch)
    try:
        seen = outcome(program, Monadic(PairEvaluator))
    finally:
        sys.setprofile(before)
    assert not borrowed, f"write the clause yourself, without the bundled {min(borrowed)}"
    return seen


def expect(source: str, result: str | None, output: str = "", error: str | None = None) -> None:
    wanted, seen = Outcome(result, output, error), run(source)
    assert seen == wanted, f"{source} should give {wanted}, but gives {seen}"


def test_a_pair_is_taken_apart() -> None:
    expect("(left (couple 1 2))", "1")
    expect("(right (couple 1 2))", "2")
    expect("(left (right (couple 1 (couple 2 3))))", "2")
    expect("(let ((p (couple 1 2))) (let ((q (couple 30 40))) (+ (left p) (right q))))", "41")
    expect("((left (couple (lambda (x) (+ x 1)) 0)) 5)", "6")


def test_each_operand_is_evaluated_once_and_in_order() -> None:
    both = "(couple (begin (display 1) 3) (begin (display 2) 4))"
    expect(f"(left {both})", "3", output="12")
    expect(f"(right {both})", "4", output="12")
    expect(f"(let ((p {both})) (+ (left p) (left p)))", "6", output="12")


def test_only_a_pair_has_halves() -> None:
    for half in "left", "right":
        for other in "0", "(lambda (x) x)", "(left (couple 1 2))":
            expect(f"({half} {other})", None, error="OperandError")
