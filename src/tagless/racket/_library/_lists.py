"""Building lists and taking them apart. `lists.rkt` has the functions that call a function."""

import math
import sys
from collections.abc import Callable
from fractions import Fraction
from typing import TypeAlias

from ...algebras import reals
from ...core import NIL, DomainError, Pair, Runtime, Value, make_list
from ...runtime import MADE, VISITED, charge, charge_for_digits
from .._data import (
    ANYTHING,
    LIST,
    NATURAL,
    REAL,
    Range,
    complaint,
    error_text,
    items_of,
    reserve,
    results,
    violation,
)
from .._expanding import RACKET
from ._numbers import is_rational
from ._sequences import numbers_from, numbers_through
from ._streams import after_first, is_over

Splitter: TypeAlias = Callable[[Runtime, str, Value, int], tuple[Value, Value]]

RACKET.function("length", LIST)(lambda whole: len(items_of(whole)))


@RACKET.function("reverse", LIST)
def _reverse(whole: Value) -> Value:
    backwards: Value = NIL
    length = 0
    while type(whole) is Pair:
        backwards, whole = Pair(whole.car, backwards), whole.cdr
        length += 1
    charge(length, MADE)
    return backwards


@RACKET.function("append", rest=ANYTHING, effect=True)
def _append(runtime: Runtime, *lists: Value) -> Value:
    copied: list[Value] = []
    for front in lists[:-1]:
        LIST.check("append", front)
        copied += items_of(front)
        runtime.check_size(len(copied))
    reserve(runtime, len(copied))
    return make_list(copied, lists[-1] if lists else NIL)


@RACKET.function("append*", ANYTHING, rest=ANYTHING, effect=True)
def _append_all(runtime: Runtime, *lists: Value) -> Value:
    LIST.check("apply", lists[-1])
    return _append(runtime, *lists[:-1], *items_of(lists[-1]))


def _after(whole: Value, count: int) -> tuple[Value, int]:
    """What follows ``count`` pairs, and how many were missing. It skips rounds of a circle."""
    mark, since_mark, stride = whole, 0, 1
    while count and type(whole) is Pair:
        whole = whole.cdr
        count -= 1
        since_mark += 1
        if whole is mark:
            count %= since_mark
        elif since_mark == stride:
            mark, since_mark, stride = whole, 0, 2 * stride
            charge(stride)
    return whole, count


def _past_the_end(who: str, whole: Value, index: int, end: Value) -> Exception:
    what = "index too large for list" if end is NIL else "index reaches a non-pair"
    return complaint(f"{who}: {what}", **{"index": index, "in": whole})


@RACKET.function("list-ref", ANYTHING, ANYTHING)
def _list_ref(whole: Value, index: Value) -> Value:
    if type(index) is not int or index < 0:
        raise DomainError(
            f"list-ref: index {error_text(index)} is not an exact nonnegative integer"
        )
    rest, _ = _after(whole, index)
    if type(rest) is not Pair:
        raise _past_the_end("list-ref", whole, index, rest)
    return rest.car


@RACKET.function("list-tail", ANYTHING, NATURAL)
def _list_tail(whole: Value, count: int) -> Value:
    rest, missing = _after(whole, count)
    if missing:
        raise _past_the_end("list-tail", whole, count, rest)
    return rest


def _too_short(who: str, whole: Value, count: int) -> Exception:
    return violation(who, f"a list with at least {reals.real_text(count)} elements", whole)


def _drop(who: str, whole: Value, count: int) -> Value:
    rest, missing = _after(whole, count)
    if missing:
        raise _too_short(who, whole, count)
    return rest


def _split(runtime: Runtime, who: str, whole: Value, count: int) -> tuple[Value, Value]:
    _drop(who, whole, count)
    reserve(runtime, count)
    front = []
    for _ in range(count):
        assert type(whole) is Pair
        front.append(whole.car)
        whole = whole.cdr
    return make_list(front), whole


def _split_right(runtime: Runtime, who: str, whole: Value, count: int) -> tuple[Value, Value]:
    length = len(items_of(whole))
    if count > length:
        raise _too_short(who, whole, count)
    return _split(runtime, who, whole, length - count)


def _add_splitting(split: Splitter, for_both: str, for_front: str) -> None:
    RACKET.function(for_both, ANYTHING, NATURAL, effect=True)(
        lambda runtime, whole, count: results(*split(runtime, for_both, whole, count))
    )
    RACKET.function(for_front, ANYTHING, NATURAL, effect=True)(
        lambda runtime, whole, count: split(runtime, for_front, whole, count)[0]
    )


_add_splitting(_split, "split-at", "take")
_add_splitting(_split_right, "split-at-right", "drop-right")
RACKET.function("drop", ANYTHING, NATURAL)(lambda whole, count: _drop("drop", whole, count))
RACKET.function("take-right", ANYTHING, NATURAL, effect=True)(
    lambda runtime, whole, count: _split_right(runtime, "take-right", whole, count)[1]
)


@RACKET.function("make-list", NATURAL, ANYTHING, effect=True)
def _make_list(runtime: Runtime, count: int, item: Value) -> Value:
    reserve(runtime, count)
    return make_list([item] * count)


def _listed(runtime: Runtime, numbers: Range) -> Value:
    if is_over(numbers):
        return NIL
    if numbers.step == 0 or not is_rational(numbers.end):
        reserve(runtime, sys.maxsize)
    if is_rational(numbers.start) and is_rational(numbers.step):
        distance = Fraction(numbers.end) - Fraction(numbers.start)
        reserve(runtime, math.ceil(distance / Fraction(numbers.step)))
    start, end, step = numbers.start, numbers.end, numbers.step
    if type(start) is int and type(end) is int and type(step) is int and not numbers.is_inclusive:
        integers = range(start, end, step)
        charge_for_digits(len(integers) * max(start.bit_length(), end.bit_length()))
        return make_list(integers)
    items = []
    while not is_over(numbers):
        charge(1, VISITED)
        items.append(numbers.start)
        numbers = after_first(numbers)
        if numbers.start == items[-1]:  # a float too large for its step never gets any further
            reserve(runtime, sys.maxsize)
    return make_list(items)


RACKET.function("range", REAL, optional=[REAL, REAL], effect=True)(
    lambda runtime, *bounds: _listed(runtime, numbers_from(*bounds))
)
RACKET.function("inclusive-range", REAL, REAL, optional=[REAL], effect=True)(
    lambda runtime, *bounds: _listed(runtime, numbers_through(*bounds))
)


@RACKET.function("list-set", LIST, NATURAL, ANYTHING)
def _with_item(whole: Value, index: int, item: Value) -> Value:
    items = items_of(whole)
    if index >= len(items):
        raise _past_the_end("list-set", whole, index, NIL)
    items[index] = item
    return make_list(items)


@RACKET.function("flatten", ANYTHING, effect=True)
def _flatten(runtime: Runtime, tree: Value) -> Value:
    reserve(runtime, _pair_count(tree))
    items = []
    pending = [tree]
    while pending:
        part = pending.pop()
        if type(part) is Pair:
            pending += part.cdr, part.car
        elif part is not NIL:
            items.append(part)
    return make_list(items)


def _pair_count(tree: Value) -> int:
    """A shared pair counts as often as it is reached, but is looked at once."""
    counts: dict[int, int] = {}
    pending = [(tree, False)]
    while pending:
        part, is_finished = pending.pop()
        if type(part) is not Pair:
            continue
        if is_finished:
            inside = counts.get(id(part.car), 0) + counts.get(id(part.cdr), 0)
            counts[id(part)] = min(inside + 1, sys.maxsize)
        elif id(part) not in counts:
            counts[id(part)] = sys.maxsize  # which only a circle gets to see
            pending += (part, True), (part.car, False), (part.cdr, False)
    charge(len(counts), VISITED)
    return counts.get(id(tree), 0)


@RACKET.function("add-between", LIST, ANYTHING)
def _add_between(whole: Value, separator: Value) -> Value:
    return make_list([part for item in items_of(whole) for part in (separator, item)][1:])
