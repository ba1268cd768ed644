import gc
import pickle
from typing import TypeVar

import pytest
from answer import Done, Evaluate, Return, complement, contains, multiples, step, union

from tagless import Term, evaluate, parse

T = TypeVar("T")


def check_is_data(data: object) -> None:
    pending, seen = [data], set()
    while pending:
        item = pending.pop()
        if id(item) in seen or isinstance(item, type | Term):
            continue
        seen.add(id(item))
        if callable(item):
            pytest.fail(f"your {type(data).__name__} still holds a function: {item}")
        pending += gc.get_referents(item)


def saved_and_loaded(data: T) -> T:
    check_is_data(data)
    copy: T = pickle.loads(pickle.dumps(data))
    return copy


def run(source: str, fuel: int = 2000, is_inspected: bool = True) -> object:
    state: object = Evaluate(parse(source), {}, Done())
    for _ in range(fuel):
        if not isinstance(state, Evaluate | Return):
            return state
        if is_inspected:
            check_is_data(state)
        state = step(state)
    return "no value in time"


def check(*sources: str) -> None:
    for source in sources:
        expected, actual = evaluate(source), run(source)
        if actual != expected:
            pytest.fail(f"{source} is {expected}, but your machine gives {actual}")


def test_sets() -> None:
    odd_or_tens = saved_and_loaded(union(complement(multiples(2)), multiples(10)))
    assert [n for n in range(12) if contains(odd_or_tens, n)] == [0, 1, 3, 5, 7, 9, 10, 11]


def test_arithmetic() -> None:
    check("7", "(- 5 3)", "(- (- 10 1) (- 5 2))")


def test_steps_are_small() -> None:
    after = step(Evaluate(parse("(- (- 3 2) 1)"), {}, Done()))
    assert isinstance(after, Evaluate), "a subtraction begins by evaluating its left operand"
    assert after.term == parse("(- 3 2)"), "one step stands for one call of interpret"
    deep = "(- " * 1200 + "0" + " 1)" * 1200
    assert run(deep, fuel=600, is_inspected=False) == "no value in time", "one step does too much"
    assert run(deep, fuel=20_000, is_inspected=False) == -1200


def test_functions() -> None:
    check(
        "(- 10 ((lambda (x) (- x 1)) 3))",
        "(((lambda (x) (lambda (y) (- x y))) 5) 3)",
    )
    assert run("((lambda (x) (x x)) (lambda (x) (x x)))", fuel=50) == "no value in time"
