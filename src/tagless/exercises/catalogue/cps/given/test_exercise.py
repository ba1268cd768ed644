from collections.abc import Callable, Iterator
from io import StringIO

import pytest
from answer import fischer, fold_k, map_k, one_pass, twice_k
from syntax import App, Expr, Fun, If0, Let, Sub, read, text_of

from tagless import Limits, TaglessError, evaluate

SAY = '(lambda (n) (begin (display n) (display " ") n))'
SAY_K = '(lambda (n k) (begin (display n) (display " ") (k n)))'
FINISH = '(lambda (n) (begin (display "=> ") (display n)))'

CALLS = [
    "(- 1 2)",
    "(say 1)",
    "(- (say 1) 2)",
    "((lambda (x) (say x)) 1)",
    "(- (say 1) (say 2))",
    "((lambda (x y) (- x y)) (say 5) (say 3))",
]
IF0_AND_LET = [
    "(if0 (say 0) (say 1) (say 2))",
    "(- 10 (if0 1 2 (say 3)))",
    "(let ((x (say 1))) (- (say x) 5))",
    "(let ((x 10)) (- (let ((x 1)) x) x))",
]


def parts(expr: Expr) -> list[tuple[Expr, bool]]:
    """The direct subexpressions, each with whether nothing is left to do after it."""
    match expr:
        case Sub(left, right):
            return [(left, False), (right, False)]
        case If0(number, zero, otherwise):
            return [(number, False), (zero, True), (otherwise, True)]
        case Let(_, value, body):
            return [(value, False), (body, True)]
        case Fun(_, body):
            return [(body, True)]
        case App(function, arguments):
            return [(part, False) for part in (function, *arguments)]
    return []


def nodes(expr: Expr, is_tail: bool = True) -> Iterator[tuple[Expr, bool]]:
    """Every node, with whether it is in tail position."""
    yield expr, is_tail
    for part, is_last in parts(expr):
        yield from nodes(part, isinstance(expr, Fun) or (is_tail and is_last))


def printed_by(program: str, say: str) -> str:
    output = StringIO()
    try:
        evaluate(f"(let ((say {say})) {program})", output=output, limits=Limits(max_steps=20_000))
    except TaglessError as error:
        return f"{output.getvalue()}and fails: {error}"
    return output.getvalue()


def check(transform: Callable[[Expr], Expr], source: str) -> Expr:
    """The result must mean the same as the source, and make only tail calls."""
    result = transform(read(source))
    expected = printed_by(f"({FINISH} {source})", SAY)
    actual = printed_by(f"({text_of(result)} {FINISH})", SAY_K)
    if actual != expected:
        pytest.fail(f"{source} prints {expected}, but {text_of(result)} prints {actual}")
    for node, is_tail in nodes(result):
        if isinstance(node, App) and not is_tail:
            pytest.fail(f"for {source}, your result has {text_of(node)} outside tail position")
    return result


def check_one_pass(source: str) -> Expr:
    result = check(one_pass, source)
    for node, _ in nodes(result):
        match node:
            case App(Fun((_,), _), _):
                pytest.fail(f"for {source}, you left the administrative redex {text_of(node)}")
    return result


def size(expr: Expr) -> int:
    return len(list(nodes(expr)))


def both_signs(n: int, k: Callable[[int], str]) -> str:
    return k(n) + " " + k(-n)


def test_twice_k() -> None:
    assert twice_k(lambda n, k: k(n * 3), 2, str) == "18"
    assert twice_k(lambda n, k: "stop", 2, str) == "stop", "f never called its continuation"
    assert twice_k(both_signs, 2, str) == "2 -2 -2 2", "f called its continuation twice"


def test_map_k() -> None:
    assert map_k(lambda n, k: k(n * n), [1, 2, 3], str) == "[1, 4, 9]"
    assert map_k(both_signs, [], str) == "[]"
    assert map_k(lambda n, k: f"stop at {n}", [1, 2], str) == "stop at 1"
    every_choice = "[1, 2] [1, -2] [-1, 2] [-1, -2]"
    assert map_k(both_signs, [1, 2], str) == every_choice, "f called its continuation twice"


def test_fold_k() -> None:
    def subtract_aloud(a: int, b: int, k: Callable[[int], str]) -> str:
        return f"{a}-{b} " + k(a - b)

    assert fold_k(subtract_aloud, 7, str) == "7"
    assert fold_k(subtract_aloud, ((9, 2), (4, 3)), str) == "9-2 4-3 7-1 6"
    assert fold_k(lambda a, b, k: "stop", (1, (2, 3)), str) == "stop"
    assert fold_k(lambda a, b, k: both_signs(a + b, k), (1, (2, 3)), str) == "6 -6 -4 4"


def test_fischer_on_examples() -> None:
    for source in CALLS + IF0_AND_LET:
        check(fischer, source)


def test_one_pass_on_calls() -> None:
    for source in CALLS:
        check_one_pass(source)


def test_one_pass_keeps_tail_calls() -> None:
    for source, model in [
        ("(say 1)", "(lambda (k) (say 1 k))"),
        ("(- 1 2)", "(lambda (k) (k (- 1 2)))"),
        ("(- (say 1) 2)", "(lambda (k) (say 1 (lambda (v) (k (- v 2)))))"),
        ("((lambda (x) (say x)) 1)", "(lambda (k) ((lambda (x j) (say x j)) 1 k))"),
    ]:
        result = check_one_pass(source)
        if size(result) > size(read(model)):
            pytest.fail(f"for {source}, your {text_of(result)} is larger than {model}")


def test_one_pass_on_if0_and_let() -> None:
    for source in IF0_AND_LET:
        check_one_pass(source)


def test_one_pass_copies_no_context() -> None:
    source = "0"
    for number in range(8):
        source = f"(- (if0 (say {number}) (say 1) 2) {source})"
    before, after = size(read(source)), size(one_pass(read(source)))
    if after > 8 * before:
        pytest.fail(f"eight conditionals in a row grow from {before} nodes to {after}")
    check_one_pass(source)
