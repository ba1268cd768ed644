from random import Random

import pytest
from answer import mark_tail_calls, run, step
from machine import Apply, Close, Load, OutOfFuel, Push, Select, State, Subtract
from test_exercise import CALL, REST, TAIL_CALL, check_value, compiled

FUNCTIONS = [
    "(((lambda (x) (lambda (y) (- x y))) 5) 3)",
    "((lambda (x) ((lambda (f) ((lambda (x) (f 0)) 2)) (lambda (y) x))) 1)",
    "((lambda (x) (- ((lambda (x) x) 1) x)) 10)",
    "((lambda (f) ((lambda (a) ((lambda (b) (- (a 0) (b 0))) (f 2))) (f 1)))"
    " (lambda (x) (lambda (y) x)))",
]
RECURSIONS = [
    "((rec f (lambda (f) (- f 1))) 5)",
    "((lambda (f) ((rec f (lambda (n) (if0 n 7 (f (- n 1))))) 2)) 0)",
    "((lambda (f) (- ((rec f (lambda (n) n)) 2) f)) 10)",
    "((rec f (lambda (n) (if0 n 1 (- (f (- n 1)) (- 0 (f (- n 1))))))) 4)",
    "(((rec f (lambda (n) (lambda (sum) (if0 n sum ((f (- n 1)) (- sum n)))))) 4) 0)",
    "((rec f (lambda (n) (if0 n 0 (- (f (- n 1)) 1)))) 400)",
]


def number(dice: Random, depth: int, names: list[str], forms: list[str]) -> str:
    """A random program whose value is a number."""
    if depth == 0:
        return dice.choice([str(dice.randrange(4)), *names])
    x = dice.choice("xy")

    def part(*bound: str) -> str:
        return number(dice, dice.randrange(depth // 2, depth), [*names, *bound], forms)

    match dice.choice(forms):
        case "call":
            return f"((lambda ({x}) {part(x)}) {part()})"
        case "twice":
            return f"((lambda (f) (f (f {part()}))) (lambda ({x}) {part(x)}))"
        case "if0":
            return f"(if0 {part()} {part()} {part()})"
    return f"(- {part()} {part()})"


def programs(*more_forms: str) -> list[str]:
    forms = ["-", "call", "twice", *more_forms]
    return sorted((number(Random(seed), 3, [], forms) for seed in range(25)), key=len)


def test_compiling_other_programs() -> None:
    assert compiled("(- (f 1) (- 2 y))") == (*CALL, Push(2), Load("y"), Subtract(), Subtract())
    assert compiled("((f 1) (f 1))") == (*CALL, *CALL, Apply())
    assert compiled("(if0 (f 1) (lambda (y) (f 1)) (rec g (lambda (z) 0)))") == (
        *CALL,
        Select((Close("y", CALL),), (Close("z", (Push(0),), "g"),)),
    )


def test_functions_agree_with_tagless() -> None:
    for source in FUNCTIONS + programs():
        check_value(source, compiled(source))
    with pytest.raises(OutOfFuel):
        run(compiled("((lambda (x) (x x)) (lambda (x) (x x)))"), 100)


def test_conditionals_agree_with_tagless() -> None:
    for source in programs("if0", "if0"):
        check_value(source, compiled(source))


def test_other_recursions() -> None:
    for source in RECURSIONS:
        check_value(source, compiled(source))


def test_marked_code_agrees_with_tagless() -> None:
    for source in FUNCTIONS + RECURSIONS + programs("if0", "if0"):
        check_value(source, mark_tail_calls(compiled(source)))

    inner = Select(CALL, CALL)
    before = (Select((Close("x", CALL),), (Push(0), inner)), *REST)
    after = (Select((Close("x", TAIL_CALL),), (Push(0), inner)), *REST)
    assert mark_tail_calls(before) == after, "a body has tail calls wherever it stands"

    loop = "((rec f (lambda (n) (if0 n 0 (if0 1 0 (f (- n 1)))))) 50)"
    state = State((), {}, mark_tail_calls(compiled(loop)), ())
    for _ in range(200):
        state = step(state)
        assert not state.dump, f"{loop} makes only tail calls, but saves a frame"
