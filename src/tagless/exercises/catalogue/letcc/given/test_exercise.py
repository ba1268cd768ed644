import pytest
from answer import FIND, Interpreter
from language import Answer, Jumping, Meaning

from tagless import Limits, evaluate, parse


def check(*sources: str) -> None:
    for source in sources:
        meaning: Meaning = parse(source, Jumping)(Interpreter())
        try:
            actual: object = meaning({}, Answer).result
        except RecursionError:
            actual = "no answer: it runs on and on"
        expected = evaluate(source)
        if actual != expected:
            pytest.fail(f"{source} is {expected}, but your interpreter gives {actual}")


def check_find(numbers: list[int], test: str, expected: int, visited: list[int]) -> None:
    """This runs on the library's interpreter, so it needs none of the other steps."""
    parse(FIND, Jumping)  # refuses the forms of larger languages
    seen: list[int] = []
    visits = " ".join(f"(note {number}) (visit {number})" for number in numbers)
    program = f"({FIND}\n (lambda (visit) (begin {visits} 99)) {test})"
    actual = evaluate(program, env={"note": seen.append}, limits=Limits(max_steps=10_000))
    assert actual == expected, f"with {numbers} and {test}, FIND should give {expected}"
    assert seen == visited, f"with {numbers} and {test}, each should get as far as {visited}"


def test_numbers_and_names() -> None:
    check(
        "(+ 1 (+ 2 3))",
        "(+ (if0 0 1 2) (if0 7 10 20))",
        "(+ 1 (let ((x 2)) (+ x x)))",
        "(let ((x 1)) (+ (let ((x (+ x 10))) x) x))",
    )


def test_functions() -> None:
    check(
        "(+ 1 ((lambda (x) (+ x x)) 3))",
        "(let ((x 1)) (let ((f (lambda (y) x))) (let ((x 2)) (f 0))))",
    )


def test_escaping() -> None:
    check(
        "(+ 1 (let/cc k 10))",
        "(+ 1 (let/cc k (+ 100 (k 10))))",
        "(let/cc k (+ (k 1) (k 2)))",
        "(let/cc outer (+ 1 (let/cc inner (+ 10 (outer 100)))))",
    )


def test_entering_again() -> None:
    check(
        "((let/cc k (lambda (x) (k (lambda (y) (+ x y))))) 4)",
        "(let ((back (let/cc k k))) (back (lambda (x) 5)))",
    )


def test_find() -> None:
    check_find([3, 5, 8], "(lambda (n) (- n 5))", 5, visited=[3, 5])
    check_find([3, 5], "(lambda (n) 1)", -1, visited=[3, 5])
