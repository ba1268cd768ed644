from random import Random

from answer import fischer
from test_exercise import check, check_one_pass

NAMES = ["k", "v", "j", "x"]  # a transformation is likely to want these for itself

OTHER_CALLS = [
    "((lambda (k v) (- (say k) (say v))) 1 2)",
    "((lambda (f) (f (f 9))) (lambda (k) (say (- k 1))))",
    "(((lambda (a) (lambda (b) (- a b))) (say 1)) (say 2))",
    "((lambda (a b c) (- a (- b c))) (say 1) 20 (say 300))",
    "((lambda (unused) 1) (lambda (x) (say (say x))))",
]
OTHER_PROGRAMS = [
    "(let ((f (lambda (f n) (if0 n 0 (- (say n) (f f (- n 1))))))) (f f 3))",
    "((if0 (say 1) say (lambda (x) (- 0 x))) (say 2))",
    "(let ((x 1)) (let ((x (- x (say 5)))) x))",
    "(let ((x 10)) (- x (let ((x (say 1))) (say x))))",
]


def number(dice: Random, depth: int, names: list[str], forms: list[str]) -> str:
    """A random program whose value is a number."""
    if depth == 0:
        return dice.choice([str(dice.randrange(4)), *names])
    x, y = dice.sample(NAMES, 2)

    def part(*bound: str) -> str:
        return number(dice, dice.randrange(depth // 2, depth), [*names, *bound], forms)

    match dice.choice(forms):
        case "say":
            return f"(say {part()})"
        case "call":
            return f"((lambda ({x} {y}) {part(x, y)}) {part()} {part()})"
        case "if0":
            return f"(if0 {part()} {part()} {part()})"
        case "let":
            return f"(let (({x} {part()})) {part(x)})"
    return f"(- {part()} {part()})"


def programs(*more_forms: str) -> list[str]:
    forms = ["say", "call", "-", *more_forms]
    return sorted((number(Random(seed), 3, [], forms) for seed in range(20)), key=len)


def test_fischer_on_other_programs() -> None:
    for source in OTHER_CALLS + OTHER_PROGRAMS + programs("if0", "let"):
        check(fischer, source)


def test_one_pass_on_other_calls() -> None:
    for source in OTHER_CALLS + programs():
        check_one_pass(source)


def test_one_pass_on_other_programs() -> None:
    for source in OTHER_PROGRAMS + programs("if0", "let"):
        check_one_pass(source)
