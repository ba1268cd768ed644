import re
from random import Random

from answer import interpret
from language import Store, read
from test_exercise import check

from tagless import evaluate

# N is a number, B a box and F a function. Each ? changes something.
FORMS = {
    "N": ["(+ N N)", "(unbox B)", "(setbox B N)", "(F N)", "(with (X N) N)", "(begin ? N)"],
    "B": ["(box N)", "(begin ? B)", "(begin ? B)", "(with (a B) B)"],
    "F": ["(lambda (X) N)", "(begin ? F)", "(with (X N) F)"],
}
LEAVES = {
    "N": ["x", "y", "(unbox a)", "(begin ? (unbox b))"],
    "B": ["a", "b", "(begin ? a)"],
    "F": ["(lambda (x) (begin ? (+ x y)))", "(begin ? (lambda (y) (unbox a)))"],
    "X": ["x", "y"],
}
BOX_CHANGES = ["(setbox a (+ (unbox a) (unbox b)))", "(setbox b (+ (unbox b) 7))"]
VARIABLE_CHANGES = ["(set! x (+ x y))", "(set! y (+ y 7))", "(set! a b)"]
AROUND = """(with (x 1) (with (y 20) (with (a (box 300)) (with (b (box 4000))
  (+ {} (+ (+ x y) (+ (unbox a) (unbox b))))))))"""


def grow(dice: Random, letter: str, depth: int) -> str:
    """A random phrase, in which each capital letter has been replaced by one of its forms."""
    forms = FORMS[letter] if depth > 0 and letter in FORMS else LEAVES[letter]
    return re.sub("[A-Z]", lambda found: grow(dice, found[0], depth - 1), dice.choice(forms))


def check_against_the_library(changes: list[str]) -> None:
    dice = Random(12)
    bodies = [re.sub("[?]", lambda _: dice.choice(changes), grow(dice, "N", 3)) for _ in range(50)]
    for body in sorted(bodies, key=len):
        program = AROUND.format(body)
        check(program, evaluate(program))


def test_threading_in_other_programs() -> None:
    check("(with (x 1) (+ (with (x 20) x) x))", 21)
    check("(with (x 1) (with (f (lambda (y) (+ x y))) (with (x 100) (f 2))))", 3)
    check("(with (f (with (x 1) (lambda (y) x))) (with (z 2) (f 3)))", 1)
    check("((lambda (f) (f 3)) (with (x 1) (lambda (y) x)))", 1)
    check("(begin nowhere 1)", "Stuck")
    check("(+ 1 (lambda (x) x))", "Stuck")
    value, _ = interpret(read("x"), {"x": 1}, Store((5, 6)))
    assert value == 6, "a variable should be looked up in the given environment and store"


def test_boxes_in_other_programs() -> None:
    check("(unbox 0)", "Stuck")
    check("(with (x 1) (setbox 0 2))", "Stuck")
    check("(+ (box 1) 2)", "Stuck")
    check("(unbox (unbox (box (box 5))))", 5)
    check("(with (a (box 1)) (with (b a) (begin (setbox b 2) (unbox a))))", 2)
    check("(with (a (box 1)) (with (b (box 1)) (begin (setbox b 2) (unbox a))))", 1)
    check("(with (b (box 1)) (unbox (begin (setbox b 2) b)))", 2)
    check("(with (b (box 1)) (setbox (begin (setbox b 2) b) (+ (unbox b) 10)))", 12)
    check("(with (b (box 1)) ((begin (setbox b 2) (lambda (x) x)) (unbox b)))", 2)
    check_against_the_library(BOX_CHANGES)


def test_variables_in_other_programs() -> None:
    check("(set! nowhere 1)", "Stuck")
    check("(with (x 1) (+ (set! x 20) x))", 40)
    check("(with (x 1) (+ x (set! x 20)))", 21)
    check("(with (x 1) (begin ((lambda (y) (set! y 2)) x) x))", 1)
    check("(with (x 1) (with (y x) (begin (set! y 2) x)))", 1)
    check("(with (x 1) (with (y 2) (begin (set! x (set! y 30)) (+ x y))))", 60)
    counter = "(lambda (n) (lambda (step) (set! n (+ n step))))"
    uses = "(with (c (new 0)) (with (d (new 100)) (begin (c 1) (d 1) (+ (c 1) (d 1)))))"
    check(f"(with (new {counter}) {uses})", 104)
    check_against_the_library(VARIABLE_CHANGES)


def test_undo_in_other_programs() -> None:
    check("(preview (box 1))", "Stuck")
    check("(preview (lambda (x) x))", "Stuck")
    check("(with (x 1) (begin (set! x 2) (preview (set! x 3)) x))", 2)
    check("(with (x 1) (preview (begin (set! x 20) (+ (preview (set! x 300)) x))))", 320)
    check("(with (b (box 1)) (begin (preview (begin (set! b (box 2)) 0)) (unbox b)))", 1)
