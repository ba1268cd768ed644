"""Sets, which are tables that have only keys. Most functions take a list for a set too."""

from collections.abc import Iterable
from functools import partial, reduce

from ...core import DomainError, Pair, Runtime, Value, make_list
from ...runtime import charge
from .._data import (
    ANYTHING,
    LIST,
    Contract,
    Table,
    TableSort,
    entries_of_table,
    entry_for,
    first_entry,
    is_equal,
    is_list,
    items_of,
    new_table,
    violation,
    with_entry,
    without_entry,
)
from .._expanding import RACKET
from ._hashes import clear


def _is_set(value: Value) -> bool:
    return type(value) is Table and value.sort.is_set


SET = Contract("set?", _is_set)
_MUTABLE = Contract("set-mutable?", lambda value: _is_set(value) and value.sort.is_mutable)
_ANY_SET = Contract("generic-set?", lambda value: _is_set(value) or is_list(value))
_UNCHANGING = Contract(
    "set?", lambda value: _ANY_SET.accepts(value) and not _MUTABLE.accepts(value)
)


def members(whole: Value) -> list[Value]:
    if type(whole) is Table:
        return [entry.key for entry in entries_of_table(whole)]
    return items_of(whole)


def _size(whole: Value) -> int:
    return whole.contents.size if type(whole) is Table else len(items_of(whole))


def _made(sort: TableSort, items: Iterable[Value]) -> Table:
    return new_table(sort, ((item, True) for item in items))


for _equality in ("", "eq", "eqv"):
    for _prefix in ("", "mutable-"):
        _sort = TableSort(_equality, is_mutable=bool(_prefix), is_set=True)
        RACKET.function(f"{_prefix}set{_equality}", rest=ANYTHING, effect=True)(
            lambda _, *items, sort=_sort: _made(sort, items)
        )
        RACKET.function(f"list->{_prefix}set{_equality}", LIST, effect=True)(
            lambda _, whole, sort=_sort: _made(sort, items_of(whole))
        )

RACKET.function("set?", ANYTHING, total=True)(lambda it: _is_set(it) and not it.sort.is_mutable)
RACKET.function("set-mutable?", ANYTHING, total=True)(_MUTABLE.accepts)
RACKET.function("set-count", _ANY_SET)(_size)
RACKET.function("set-empty?", _ANY_SET)(lambda whole: _size(whole) == 0)
RACKET.function("set->list", _ANY_SET)(
    lambda whole: make_list(members(whole)[::-1]) if _is_set(whole) else whole
)
RACKET.function("set-copy", SET, effect=True)(lambda _, whole: Table(whole.sort, whole.contents))
RACKET.function("set-clear!", _MUTABLE, effect=True)(clear)


@RACKET.function("set-member?", _ANY_SET, ANYTHING)
def _has(whole: Value, item: Value) -> bool:
    if type(whole) is Table:
        return entry_for(whole, item) is not None
    items = items_of(whole)
    charge(len(items), weight=3)
    return any(map(partial(is_equal, item), items))


@RACKET.function("set-add", _UNCHANGING, ANYTHING)
def _with(whole: Value, item: Value) -> Value:
    if type(whole) is Table:
        return Table(whole.sort, with_entry(whole, item, True))
    return whole if _has(whole, item) else Pair(item, whole)


@RACKET.function("set-remove", _UNCHANGING, ANYTHING)
def _without(whole: Value, item: Value) -> Value:
    if type(whole) is Table:
        return Table(whole.sort, without_entry(whole, item))
    return make_list([other for other in items_of(whole) if not is_equal(item, other)])


@RACKET.function("set-add!", _MUTABLE, ANYTHING, effect=True)
def _add(runtime: Runtime, whole: Table, item: Value) -> None:
    runtime.assign(whole.cell, with_entry(whole, item, True))


@RACKET.function("set-remove!", _MUTABLE, ANYTHING, effect=True)
def _remove(runtime: Runtime, whole: Table, item: Value) -> None:
    runtime.assign(whole.cell, without_entry(whole, item))


def _first(who: str, whole: Value) -> Value:
    if not _size(whole):
        raise violation(who, "(and/c generic-set? (not/c set-empty?))", whole)
    return first_entry(whole).key if type(whole) is Table else members(whole)[0]


RACKET.function("set-first", _ANY_SET)(partial(_first, "set-first"))
RACKET.function("set-rest", _UNCHANGING)(lambda whole: _without(whole, _first("set-rest", whole)))


def _check_alike(who: str, sets: Iterable[Value]) -> None:
    if len({whole.sort.equality if type(whole) is Table else None for whole in sets}) > 1:
        raise DomainError(f"{who}: set arguments have incompatible equivalence predicates")


def _like(model: Value, items: list[Value]) -> Value:
    return _made(model.sort, items) if type(model) is Table else make_list(items[::-1])


@RACKET.function("set-union", _UNCHANGING, rest=_ANY_SET)
def _union(*sets: Value) -> Value:
    """Tables are added to the largest, so that a loop that adds a few at a time is quick."""
    _check_alike("set-union", sets)
    union, *others = sets
    if type(union) is Table:
        largest, *others = sorted(sets, key=_size, reverse=True)
        assert type(largest) is Table
        union = Table(union.sort, largest.contents)
    return reduce(_with, [item for whole in others for item in members(whole)], union)


@RACKET.function("set-intersect", _UNCHANGING, rest=_ANY_SET)
def _intersection(*sets: Value) -> Value:
    _check_alike("set-intersect", sets)
    first, *others = sorted(sets, key=_size) if _is_set(sets[0]) else sets
    return _like(sets[0], [it for it in members(first) if all(_has(whole, it) for whole in others)])


@RACKET.function("set-subtract", _UNCHANGING, rest=_ANY_SET)
def _difference(first: Value, *others: Value) -> Value:
    _check_alike("set-subtract", [first, *others])
    if _is_set(first) and sum(map(_size, others)) < _size(first):
        return reduce(_without, [item for whole in others for item in members(whole)], first)
    return _like(
        first, [it for it in members(first) if not any(_has(whole, it) for whole in others)]
    )


@RACKET.function("subset?", _ANY_SET, _ANY_SET)
def _is_subset(part: Value, whole: Value) -> bool:
    return all(_has(whole, item) for item in members(part))


RACKET.function("set=?", _ANY_SET, _ANY_SET)(
    lambda left, right: _is_subset(left, right) and _is_subset(right, left)
)
RACKET.function("proper-subset?", _ANY_SET, _ANY_SET)(
    lambda left, right: _is_subset(left, right) and not _is_subset(right, left)
)


@RACKET.function("set-symmetric-difference", _UNCHANGING, _UNCHANGING)
def _in_just_one(left: Value, right: Value) -> Value:
    _check_alike("set-symmetric-difference", [left, right])
    for item in members(right):
        left = _without(left, item) if _has(left, item) else _with(left, item)
    return left
