import sys
from types import FrameType

from answer import ThrowingEvaluator
from language import WithThrowing

from tagless import parse
from tagless.core import OperandError
from tagless.interpreters import Computation, Evaluator, Monadic
from tagless.testing import Outcome, outcome

BUNDLED = {method.__code__ for method in (Evaluator.raise_, Evaluator.try_)}


class WithAFault(ThrowingEvaluator):
    """The number 13 is a fault that goes through ``errors``, as another feature's might."""

    def num(self, value: int, /) -> Computation:
        if value == 13:
            return self.errors.throw(OperandError("13 is unlucky"))
        return super().num(value)


def run(source: str) -> Outcome:
    """It also watches the calls, since the answer inherits clauses that would do its work."""
    borrowed = set()

    def watch(frame: FrameType, event: str, argument: object) -> None:
        if frame.f_code in BUNDLED:
            borrowed.add(frame.f_code.co_name)

    program = parse(source, WithThrowing)
    before = sys.getprofile()
    sys.setprofile(watch)
    try:
        seen = outcome(program, Monadic(WithAFault))
    finally:
        sys.setprofile(before)
    assert not borrowed, f"write the clause yourself, without the bundled {min(borrowed)}"
    return seen


def expect(source: str, result: str | None, output: str = "", error: str | None = None) -> None:
    wanted, seen = Outcome(result, output, error), run(source)
    assert seen == wanted, f"{source} should give {wanted}, but gives {seen}"


def test_the_nearest_catch_gets_the_value() -> None:
    expect("(catch (+ 1 (throw 5)) e (+ e 10))", "15")
    expect("(catch (+ 1 (catch (throw 0) e e)) e 100)", "1")
    expect("(catch (throw (throw 2)) e e)", "2")
    expect("(catch (throw (lambda (x) (+ x 1))) f (f 2))", "3")
    expect("(catch (begin (throw (begin (display 1) 2)) (display 3)) e e)", "2", output="1")
    expect("(let ((f (catch (lambda (x) (throw x)) e 0))) (catch (f 7) e (+ e 1)))", "8")
    expect("(+ 1 (throw 4))", None, error="Raised: uncaught exception: 4")


def test_when_and_where_the_recovery_runs() -> None:
    expect("(catch (begin (display 1) 2) e (display 3))", "2", output="1")
    expect("(let ((x 1)) (catch (let ((x 20)) (throw x)) e (+ e x)))", "21")
    expect("(let ((e 1)) (+ (catch (throw (+ e 20)) e e) e))", "22")
    again = "(catch (throw 1) e (begin (display e) (throw (+ e 1))))"
    expect(f"(catch {again} e (+ e 10))", "12", output="1")


def test_a_fault_passes_through() -> None:
    for fault in "(+ 1 (lambda (x) x))", "13", "(throw (+ 1 13))":
        expect(f"(catch {fault} e 0)", None, error="OperandError")
        expect(f"(catch (catch {fault} e 0) e 1)", None, error="OperandError")
