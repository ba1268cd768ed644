import re
from random import Random

from answer import dynamic, lexical
from language import Num, Var, With
from test_exercise import check, check_kept

from tagless import Limits, evaluate
from tagless.core import EvaluationError, LimitExceeded
from tagless.interpreters import Monadic

# N is a number and F a function. There are few names, so that they often hide each other.
FORMS = {
    "N": ["X", "(+ N N)", "(with (X N) N)", "(with (G F) N)", "(F N)", "(G N)"],
    "F": ["G", "(lambda (X) N)", "(with (X N) F)", "((lambda (X) F) N)"],
}
LEAVES = {
    "N": ["x", "y", "x", "y", "3", "40"],
    "F": ["f", "g", "(lambda (x) (+ x y))"],
    "X": ["x", "y"],
    "G": ["f", "g"],
}
AROUND = "(with (x 1) (with (y 500) (with (f (lambda (y) x)) (with (g (lambda (x) y)) {}))))"


def grow(dice: Random, letter: str, depth: int) -> str:
    """A random phrase, in which each capital letter has been replaced by one of its forms."""
    forms = FORMS[letter] if depth > 0 and letter in FORMS else LEAVES[letter]
    return re.sub("[A-Z]", lambda found: grow(dice, found[0], depth - 1), dice.choice(forms))


def programs() -> list[str]:
    dice = Random(8)
    return sorted((AROUND.format(grow(dice, "N", 3)) for _ in range(60)), key=len)


def check_against_the_library(is_dynamic: bool) -> None:
    engine = Monadic(scope="dynamic" if is_dynamic else "lexical")
    for program in programs():
        try:
            expected = evaluate(program, engine=engine, limits=Limits(max_steps=40))
        except LimitExceeded:  # with dynamic scope, a function can reach itself
            continue
        except EvaluationError:
            expected = "Stuck"
        assert isinstance(expected, int | str)
        check(dynamic if is_dynamic else lexical, program, expected)


def test_names_in_other_programs() -> None:
    check(lexical, "(with (x 0) x)", 0)
    check(lexical, "(with (x 1) (+ (with (x 20) x) x))", 21)
    check(lexical, "(+ (with (x 1) x) x)", "Stuck")
    check(lexical, "(with (x x) 1)", "Stuck")
    env = {"x": 7}
    assert lexical(With("y", Num(1), Var("x")), env) == 7, "the given environment is not used"
    assert env == {"x": 7}, "the given environment was changed"


def test_closures_in_other_programs() -> None:
    check(lexical, "(lambda (x) nowhere)", "a function")
    check(lexical, "(+ 1 (lambda (x) x))", "Stuck")
    check(lexical, "(+ (lambda (x) x) 1)", "Stuck")
    check(lexical, "((lambda (x) 1) nowhere)", "Stuck")
    check(lexical, "(with (f (lambda (y) x)) (with (x 1) (f 2)))", "Stuck")
    check(lexical, "(with (f (lambda (y) (f y))) (f 2))", "Stuck")
    check(lexical, "(with (k (lambda (x) (lambda (y) x))) (with (a (k 1)) (a (k 2))))", 1)
    check(lexical, "(((lambda (f) (lambda (x) (f (f x)))) (lambda (x) (+ x x))) 3)", 12)
    check_against_the_library(is_dynamic=False)


def test_dynamic_scope_in_other_programs() -> None:
    check(dynamic, "(with (f (lambda (y) x)) (with (x 1) (f 2)))", 1)
    check(dynamic, "(with (f (lambda (y) x)) ((lambda (x) (f 2)) 5))", 5)
    check(dynamic, "((with (x 1) (lambda (y) x)) 2)", "Stuck")
    check(dynamic, "(+ ((lambda (x) x) 1) x)", "Stuck")
    check_against_the_library(is_dynamic=True)


def test_small_closures_in_other_programs() -> None:
    for function, kept in [
        ("(lambda (x) (with (a 5) a))", {}),
        ("(lambda (x) (with (a a) (+ a b)))", {"a": 1, "b": 2}),
        ("(lambda (x) (lambda (a) (+ a b)))", {"b": 2}),
        ("(lambda (x) ((lambda (a) a) a))", {"a": 1}),
        ("(lambda (x) (b nowhere))", {"b": 2}),
        ("((lambda (c) (lambda (x) c)) a)", {"c": 1}),
    ]:
        check_kept(f"(with (a 1) (with (b 2) {function}))", kept)
