import re
from io import StringIO
from random import Random
from typing import Literal

from language import Noting
from test_exercise import OMEGA, Y, check

from tagless import evaluate
from tagless.interpreters import Monadic

# N is a number, F a function and P a pair. So no program is stuck, and each one ends.
FORMS = {
    "N": ["(note L N)", "(+ N N)", "(+ X N)", "(with (X N) N)", "(F N)", "(if0 N N N)"],
    "F": ["(lambda (X) N)", "(note L F)", "(with (X N) F)", "((lambda (f) F) F)"],
}
LEAVES = {
    "N": ["x", "y", "(note L 0)", "(note L 20)"],
    "F": ["f", "(lambda (x) (+ x x))"],
    "X": ["x", "y"],
    "L": list("456789"),
}
AROUND = "(with (x (note 1 0)) (with (y (note 2 300)) (with (f (note 3 (lambda (x) y))) {})))"
USES_OF_PAIRS = [
    "(with (p (cons N N)) (+ (car p) (+ (cdr p) (car p))))",
    "(with (p (note L (cons N (cons N N)))) (with (X N) (+ (car (cdr p)) (car (cdr p)))))",
    "((lambda (p) (+ ((car p) N) (+ (cdr p) (cdr p)))) (with (X N) (cons F N)))",
]


def grow(dice: Random, letter: str, depth: int) -> str:
    """A random phrase, in which each capital letter has been replaced by one of its forms."""
    forms = FORMS[letter] if depth > 0 and letter in FORMS else LEAVES[letter]
    return re.sub("[A-Z]", lambda found: grow(dice, found[0], depth - 1), dice.choice(forms))


def check_against_the_library(strategy: Literal["name", "need"], shapes: list[str]) -> None:
    dice = Random(10)
    engine = Monadic(strategy=strategy)
    bodies = [re.sub("[A-Z]", lambda found: grow(dice, found[0], 2), shape) for shape in shapes]
    for body in sorted(bodies, key=len):
        program = AROUND.format(body)
        output = StringIO()
        expected = evaluate(program, Noting, engine=engine, output=output)
        check(strategy, program, expected, [int(digit) for digit in output.getvalue()])


def test_by_name_in_other_programs() -> None:
    check("name", "(with (x nowhere) 1)", 1, [])
    check("name", "(with (x y) (with (y 1) x))", "Stuck", [])
    check("name", "(with (x 1) (with (x (+ x 1)) x))", 2, [])
    check("name", "(with (x 1) ((with (x 20) (lambda (y) (+ x y))) x))", 21, [])
    check("name", "(+ 1 (lambda (x) x))", "Stuck", [])
    check("name", "(if0 (lambda (x) x) 1 2)", "Stuck", [])
    check("name", f"({Y} (lambda (sum n) (if0 n 0 (+ n (sum (+ n -1))))) 4)", 10, [])
    check_against_the_library("name", ["(+ N N)", "(F N)"] * 12)


def test_by_need_in_other_programs() -> None:
    check("need", f"(with (x {OMEGA}) 1)", 1, [])
    check("need", "(with (x (note 1 0)) (+ x x))", 0, [1])
    check("need", "(with (x (note 1 2)) (+ ((lambda (y) (+ y y)) x) x))", 6, [1])
    check("need", "(with (f (note 1 (lambda (x) (note 2 x)))) (+ (f 3) (f 4)))", 7, [1, 2, 2])
    check("need", "(with (f (lambda (x) (with (y (note 1 x)) y))) (+ (f 3) (f 4)))", 7, [1, 1])
    check("need", "(with (x (note 1 2)) (with (f (lambda (y) x)) (+ (f 0) (f 0))))", 4, [1])
    check_against_the_library("need", ["(+ N N)", "(F N)"] * 12)


def test_lazy_pairs_in_other_programs() -> None:
    twice = "(with (p (cons (note 1 2) (note 3 4))) (+ (cdr p) (cdr p)))"
    check("name", twice, 8, [3, 3])
    check("need", twice, 8, [3])
    check("need", f"(cdr (cons {OMEGA} 1))", 1, [])
    check("need", "(car 1)", "Stuck", [])
    check("need", "(cdr (lambda (x) x))", "Stuck", [])
    check("need", "(+ 1 (cons 1 2))", "Stuck", [])
    check_against_the_library("name", USES_OF_PAIRS * 3)
    check_against_the_library("need", USES_OF_PAIRS * 3)
