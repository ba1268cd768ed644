"""Building lists and taking them apart. `lists.rkt` has the functions that call a function."""

from ...algebras import reals
from ...core import NIL, Pair, Runtime, Value, make_list
from .._data import (
    ANYTHING,
    LIST,
    NATURAL,
    REAL,
    complaint,
    items_of,
    reserve,
    results,
    violation,
)
from .._expanding import RACKET

RACKET.function("length", LIST)(lambda whole: len(items_of(whole)))


@RACKET.function("reverse", LIST)
def _reverse(whole: Value) -> Value:
    backwards: Value = NIL
    while type(whole) is Pair:
        backwards, whole = Pair(whole.car, backwards), whole.cdr
    return backwards


@RACKET.function("append", rest=ANYTHING, effect=True)
def _append(runtime: Runtime, *lists: Value) -> Value:
    copied: list[Value] = []
    for front in lists[:-1]:
        LIST.check("append", front)
        copied += items_of(front)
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
    return whole, count


def _past_the_end(who: str, whole: Value, index: int, end: Value) -> Exception:
    what = "index too large for list" if end is NIL else "index reaches a non-pair"
    return complaint(f"{who}: {what}", **{"index": index, "in": whole})


@RACKET.function("list-ref", ANYTHING, NATURAL)
def _list_ref(whole: Value, index: int) -> Value:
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


RACKET.function("drop", ANYTHING, NATURAL)(lambda whole, count: _drop("drop", whole, count))
for _name, _splitter, _choose in (
    ("take", _split, lambda front, _: front),
    ("split-at", _split, results),
    ("drop-right", _split_right, lambda front, _: front),
    ("take-right", _split_right, lambda _, back: back),
    ("split-at-right", _split_right, results),
):
    RACKET.function(_name, ANYTHING, NATURAL, effect=True)(
        lambda runtime, whole, count, name=_name, split=_splitter, choose=_choose: choose(
            *split(runtime, name, whole, count)
        )
    )


@RACKET.function("make-list", NATURAL, ANYTHING, effect=True)
def _make_list(runtime: Runtime, count: int, item: Value) -> Value:
    reserve(runtime, count)
    return make_list([item] * count)


@RACKET.function("range", REAL, optional=[REAL, REAL], effect=True)
def _range(
    runtime: Runtime, start: reals.Real, end: reals.Real | None = None, step: reals.Real = 1
) -> Value:
    if end is None:
        start, end = 0, start
    items = []
    while start < end if step >= 0 else start > end:
        items.append(start)
        reserve(runtime, len(items))
        start = reals.add(start, step)
    return make_list(items)
