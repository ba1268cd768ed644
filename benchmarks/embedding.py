"""What a host does: small programs run often, long programs read once, and lists.

``python -m benchmarks embedding:call,parse`` measures only those rows.
"""

from collections.abc import Callable
from functools import partial
from itertools import count
from typing import Any, NamedTuple, TypeAlias

from tagless import evaluate, parse, prepare
from tagless.compiler._stack_room import with_stack_room
from tagless.core import Limits, Term

from .report import TARGET, duration, table, times
from .timing import Work, giving, in_turns
from .workloads import WORKLOADS

_ROUNDS = 7
_CALLS = 5_000
_TEXTS = 200
_DEFINITIONS = 1_000
_LISTS = 1_000
_LIMITS = Limits(max_steps=100_000, max_size=10_000)

_RULE = "(if (and member (> (* price qty) limit)) (- (* price qty) {}) (* price qty))"
_RULE_IN_PYTHON = "price * qty - {} if member and price * qty > limit else price * qty"

_Order: TypeAlias = dict[str, int]
_Sides: TypeAlias = tuple[Work, Work]
"""Ours, and theirs."""


def _orders(how_many: int) -> list[_Order]:
    """They take each branch of the rule."""
    return [
        {"price": 5 + n % 40, "qty": 1 + n % 7, "member": n % 3 > 0, "limit": 100}
        for n in range(how_many)
    ]


def _cost(order: _Order, discount: int = 10) -> int:
    total = order["price"] * order["qty"]
    return total - discount if order["member"] and total > order["limit"] else total


def _simpleeval() -> Any:  # it has no types
    import simpleeval  # type: ignore  # and it may be absent

    return simpleeval


def _on_a_parsed_tree(orders: list[_Order]) -> Work:
    """The quickest way to use simpleeval: one evaluator, one tree, and mappings made before."""
    evaluator = _simpleeval().SimpleEval()
    text = _RULE_IN_PYTHON.format(10)
    tree = evaluator.parse(text)

    def run() -> list[object]:
        answers = []
        for order in orders:
            evaluator.names = order
            answers.append(evaluator.eval(text, tree))
        return answers

    return giving(list(map(_cost, orders)), run)


def _call(limits: Limits | None) -> _Sides:
    source = f"(lambda (price qty member limit) {_RULE.format(10)})"
    rule = evaluate(source, engine="compiled", limits=limits)
    assert callable(rule)
    orders = _orders(_CALLS)
    rows = [tuple(order.values()) for order in orders]

    def run() -> list[object]:
        return [rule(price, qty, member, limit) for price, qty, member, limit in rows]

    return giving(list(map(_cost, orders)), run), _on_a_parsed_tree(orders)


def _prepared(limits: Limits | None) -> _Sides:
    rule = prepare(_RULE.format(10), limits=limits)
    orders = _orders(_CALLS)
    ours = giving(list(map(_cost, orders)), lambda: [rule.run(order) for order in orders])
    return ours, _on_a_parsed_tree(orders)


def _on_new_texts(template: str, run: Callable[[str, _Order], object]) -> Work:
    """Each text has a discount of its own, so that no cache can help."""
    orders = _orders(_TEXTS)
    discounts = count()
    expected: list[int] = []

    def run_all() -> list[object]:
        return [run(template.format(next(discounts)), order) for order in orders]

    def is_right(answers: object) -> bool:
        first = len(expected)
        expected.extend(_cost(order, n) for n, order in enumerate(orders, first))
        return answers == expected[first:]

    return Work(run_all, is_right)


def _once() -> _Sides:
    simple_eval = _simpleeval().simple_eval
    return (
        _on_new_texts(_RULE, lambda text, order: evaluate(text, env=order)),
        _on_new_texts(_RULE_IN_PYTHON, lambda text, order: simple_eval(text, names=order)),
    )


_DEFINITION = "(define (f{n} x y)\n  (let ((z (+ (* x {n}) y)))\n    (if (< z 100) z (- z x))))\n"
_TWIN = "def f{n}(x, y):\n    z = x * {n} + y\n    return z if z < 100 else z - x\n"
_LAST = _DEFINITIONS - 1
_LONG_PROGRAM = "".join(_DEFINITION.format(n=n) for n in range(_DEFINITIONS)) + f"(f{_LAST} 2 3)"
_LONG_TWIN = "".join(_TWIN.format(n=n) for n in range(_DEFINITIONS)) + f"answer = f{_LAST}(2, 3)"
_LONG_ANSWER = 2 * _LAST + 3 - 2


def _compiling_the_twins() -> Work:
    def is_right(code: Any) -> bool:
        names: dict[str, object] = {}
        exec(code, names)
        return names["answer"] == _LONG_ANSWER

    return Work(partial(compile, _LONG_TWIN, "<twins>", "exec"), is_right)


def _parse() -> _Sides:
    def is_right(term: object) -> bool:
        return isinstance(term, Term) and evaluate(term) == _LONG_ANSWER

    return Work(partial(parse, _LONG_PROGRAM), is_right), _compiling_the_twins()


def _read_and_run(engine: str) -> _Sides:
    ours = giving(_LONG_ANSWER, partial(evaluate, _LONG_PROGRAM, engine=engine))
    return ours, _compiling_the_twins()


_Linked: TypeAlias = Any
"""``None``, or an item and the rest. mypy cannot index that recursive type."""


def _on_linked_tuples(repeats: int) -> int:
    """The workload "lists", function for function, with a loop for each tail call."""

    def count_up(n: int, items: _Linked) -> _Linked:
        while n != 0:
            n, items = n - 1, (n, items)
        return items

    def each(f: Callable[[int], int], items: _Linked) -> _Linked:
        if items is None:
            return None
        return f(items[0]), each(f, items[1])

    def total_of(items: _Linked, total: int) -> int:
        while items is not None:
            items, total = items[1], total + items[0]
        return total

    return sum(total_of(each(lambda x: x * x, count_up(100, None)), 0) for _ in range(repeats))


def _lists() -> _Sides:
    workload = next(each for each in WORKLOADS if each.name == "lists")
    expected = workload.by_hand(_LISTS)
    ours = partial(evaluate, workload.program(_LISTS), engine="compiled")
    # Ours has this room. Without it the twin takes twice as long, if a chunk of CPython's frames
    # happens to end inside its recursion.
    theirs = partial(with_stack_room, lambda _, __: _on_linked_tuples(_LISTS), None, None)
    return giving(expected, ours), giving(expected, theirs)


class _Row(NamedTuple):
    work: str
    peer: str
    target: float
    sides: Callable[[], _Sides]
    repeats: int = 1
    """How many times a turn does the work."""


_TREE = "`simpleeval` on a parsed tree"
_TWINS = "CPython's `compile` of their twins"
_ROWS = {
    "call": _Row("call the compiled rule", _TREE, 0.33, partial(_call, None), _CALLS),
    "call-limited": _Row("the same, with limits", _TREE, 0.5, partial(_call, _LIMITS), _CALLS),
    "run": _Row("`run` the prepared rule", _TREE, 0.33, partial(_prepared, None), _CALLS),
    "run-limited": _Row("the same, with limits", _TREE, 0.5, partial(_prepared, _LIMITS), _CALLS),
    "once": _Row("`evaluate` the rule from new text", "`simple_eval` from text", 5, _once, _TEXTS),
    "parse": _Row("`parse` 1,000 three-line definitions", _TWINS, 2.5, _parse),
    "monadic": _Row("read and run them, monadic", _TWINS, 5, partial(_read_and_run, "monadic")),
    "compiled": _Row("read and run them, compiled", _TWINS, 15, partial(_read_and_run, "compiled")),
    "lists": _Row("build and map a list, compiled", "Python on linked tuples", 2, _lists, _LISTS),
}


def _measured(row: _Row) -> list[str]:
    ours, theirs = in_turns(*row.sides(), rounds=_ROUNDS)
    each = duration(ours / row.repeats), duration(theirs / row.repeats)
    return [row.work, row.peer, *each, times(ours / theirs), f"{row.target:g}x"]


def main(*names: str) -> None:
    if unknown := set(names) - _ROWS.keys():
        raise SystemExit(f"there is no row {unknown.pop()}: choose from {', '.join(_ROWS)}")
    header = ["work", "compared with", "ours", "theirs", "ratio", TARGET]
    table(header, (_measured(_ROWS[name]) for name in names or _ROWS))
