from collections.abc import Callable

from answer import dynamic, lexical
from language import Closure, Env, Expr, Stuck, Value, read

REBOUND = "(with (x 1) (with (f (lambda (y) (+ x y))) (with (x 100) (f 2))))"


def check(interpret: Callable[[Expr, Env], Value], program: str, expected: int | str) -> None:
    found: object
    try:
        value = interpret(read(program), {})
        found = "a function" if isinstance(value, Closure) else value
    except Stuck:
        found = "Stuck"
    except RecursionError:
        found = "an endless recursion"
    assert found == expected, f"{program} should give {expected}, but gives {found}"


def check_kept(program: str, expected: Env) -> None:
    closure = lexical(read(program), {})
    assert isinstance(closure, Closure), f"{program} should give a Closure"
    kept = dict(closure.env)
    assert kept == expected, f"{program} should keep {expected}, but keeps {kept}"


def test_names() -> None:
    check(lexical, "(+ 1 2)", 3)
    check(lexical, "(with (x 5) (+ x x))", 10)
    check(lexical, "(with (x 1) (with (x (+ x 1)) x))", 2)
    check(lexical, "(with (x 1) y)", "Stuck")


def test_closures() -> None:
    check(lexical, "((lambda (x) (+ x 1)) 2)", 3)
    check(lexical, "(((lambda (x) (lambda (y) (+ x y))) 1) 2)", 3)
    check(lexical, REBOUND, 3)
    check(lexical, "(1 2)", "Stuck")


def test_dynamic_scope() -> None:
    check(dynamic, REBOUND, 102)
    check(dynamic, "(((lambda (x) (lambda (y) (+ x y))) 1) 2)", "Stuck")


def test_small_closures() -> None:
    check_kept("(with (a 1) (with (b 2) (lambda (x) (+ x b))))", {"b": 2})
    check_kept("(with (x 1) (lambda (x) x))", {})
