from answer import Free, Shadowed, Unused
from language import Scoped

from tagless import parse


def test_step_1_free() -> None:
    for program, wanted in (
        ("(lambda (x) (+ x y))", {"y"}),
        ("(+ (with (x 1) x) x)", {"x"}),
        ("(letrec ((f (lambda (n) (f n)))) (f z))", {"z"}),
    ):
        assert parse(program, Scoped)(Free()) == wanted, f"the free variables of {program}"


def test_step_2_shadowed() -> None:
    for program, wanted in (
        ("(lambda (x) (with (x 1) 2))", {"x"}),
        ("(+ (with (x 1) x) (with (x 2) x))", set()),
    ):
        found = parse(program, Scoped)(Shadowed())(frozenset())
        assert found == wanted, f"the shadowed variables of {program}"


def test_step_3_unused() -> None:
    for program, wanted in (("(lambda (x y) x)", {"y"}), ("(with (x 1) (with (x 2) x))", {"x"})):
        assert parse(program, Scoped)(Unused()).unused == wanted, f"the unused names of {program}"
