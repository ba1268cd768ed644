from copy import deepcopy

import pytest
from answer import compile_term, mark_tail_calls, run, step
from machine import (
    Apply,
    Close,
    Closure,
    Code,
    Frame,
    Load,
    OutOfFuel,
    Push,
    Select,
    State,
    Stuck,
    Subtract,
    TailApply,
)

from tagless import evaluate, parse

REST = (Push(99),)
DUMP = (Frame((8,), {"z": 9}, (Subtract(),)), Frame((), {}, ()))
CLOSURE = Closure("x", (Load("y"),), {"y": 2})
CALL = (Load("f"), Push(1), Apply())
TAIL_CALL = (Load("f"), Push(1), TailApply())


def check_rule(before: State, after: State) -> None:
    given = deepcopy(before)
    actual = step(given)
    if actual != after:
        pytest.fail(f"{before}\nshould step to\n{after}\nand not to\n{actual}")
    if given != before:
        pytest.fail(f"the step from {before} changed that state itself")


def check_stuck(state: State) -> None:
    try:
        after = step(state)
    except Stuck:
        return
    pytest.fail(f"no rule fits\n{state}\nbut you step to\n{after}")


def check_value(source: str, code: Code) -> None:
    expected, actual = evaluate(source), run(code, 20_000)
    if actual != expected:
        pytest.fail(f"{source} is {expected}, but your machine gives {actual}")


def compiled(source: str) -> Code:
    return compile_term(parse(source))


def test_compiling() -> None:
    assert compiled("(- 1 x)") == (Push(1), Load("x"), Subtract())
    assert compiled("(f 1)") == CALL
    assert compiled("(lambda (f) (f 1))") == (Close("f", CALL),)
    assert compiled("(rec f (lambda (x) (f 1)))") == (Close("x", CALL, "f"),)
    assert compiled("(if0 x 2 (f 1))") == (Load("x"), Select((Push(2),), CALL))


def test_rules_of_arithmetic() -> None:
    env = {"x": 0}
    check_rule(State((1,), env, (Push(2), *REST), DUMP), State((2, 1), env, REST, DUMP))
    check_rule(State((1,), env, (Load("x"), *REST), DUMP), State((0, 1), env, REST, DUMP))
    check_rule(State((3, 10, 1), env, (Subtract(), *REST), DUMP), State((7, 1), env, REST, DUMP))


def test_running() -> None:
    code = (Push(10), Push(3), Subtract())
    assert run(code, 3) == 7, "three steps are enough for three instructions"
    with pytest.raises(OutOfFuel):
        run(code, 2)
    assert run((Push(0), *(Push(1), Subtract()) * 600), 2000) == -600


def test_getting_stuck() -> None:
    check_stuck(State((), {}, (Load("x"),), ()))
    check_stuck(State((1,), {}, (Subtract(),), ()))
    check_stuck(State((1, CLOSURE), {}, (Subtract(),), ()))
    check_stuck(State((CLOSURE, 1), {}, (Subtract(),), ()))


def test_rules_of_functions() -> None:
    env = {"y": 2}
    check_rule(
        State((1,), env, (Close("x", CLOSURE.body), *REST), DUMP),
        State((CLOSURE, 1), env, REST, DUMP),
    )
    check_rule(
        State((7, CLOSURE, 1), {"y": 3}, (Apply(), *REST), DUMP),
        State((), {"y": 2, "x": 7}, CLOSURE.body, (Frame((1,), {"y": 3}, REST), *DUMP)),
    )
    check_rule(State((7,), env, (), DUMP), State((7, 8), {"z": 9}, (Subtract(),), DUMP[1:]))
    check_stuck(State((1, 2), {}, (Apply(),), ()))
    check_stuck(State((), {}, (), DUMP))


def test_rules_of_select() -> None:
    code = (Select((Push(1),), (Push(2),)), *REST)
    check_rule(State((0, 5), {}, code, DUMP), State((5,), {}, (Push(1), *REST), DUMP))
    check_rule(State((-3, 5), {}, code, DUMP), State((5,), {}, (Push(2), *REST), DUMP))
    check_stuck(State((CLOSURE,), {}, code, DUMP))


def test_recursion() -> None:
    source = "((rec down (lambda (n) (if0 n 0 (- (down (- n 1)) n)))) 4)"
    check_value(source, compiled(source))


def test_rule_of_tail_apply() -> None:
    check_rule(
        State((7, CLOSURE), {"y": 3}, (TailApply(),), DUMP),
        State((), {"y": 2, "x": 7}, CLOSURE.body, DUMP),
    )
    check_stuck(State((1, 2), {}, (TailApply(),), ()))


def test_marking_tail_calls() -> None:
    assert mark_tail_calls(CALL) == TAIL_CALL
    assert mark_tail_calls((*CALL, *CALL)) == (*CALL, *TAIL_CALL)
    assert mark_tail_calls((Close("x", CALL, "f"), *REST)) == (Close("x", TAIL_CALL, "f"), *REST)
    assert mark_tail_calls((Select(CALL, CALL),)) == (Select(TAIL_CALL, TAIL_CALL),)
    waiting = (Select(CALL, CALL), *REST)
    assert mark_tail_calls(waiting) == waiting, "there is more to do after these branches"
