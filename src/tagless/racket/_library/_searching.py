"""Finding things in lists, by the three equalities."""

from collections.abc import Callable
from functools import partial
from typing import TypeAlias

from ...core import DomainError, Pair, Symbol, Value, make_list
from ...runtime import charge
from .._data import (
    ANYTHING,
    LIST,
    SYMBOL,
    TableSort,
    complaint,
    entries_of_table,
    error_text,
    is_equal,
    is_eqv,
    is_list,
    items_of,
    new_table,
    pairs_of,
)
from .._expanding import RACKET

Equality: TypeAlias = Callable[[Value, Value], bool]


def _not_found(who: str, whole: Value) -> bool:
    if not is_list(whole):
        if who.startswith("mem"):
            raise complaint(f"{who}: not a proper list", **{"in": whole})
        raise DomainError(f"{who}: not a proper list: {error_text(whole)}")
    return False


def _member(who: str, is_same: Equality, wanted: Value, whole: Value) -> Value:
    for pair in pairs_of(whole):
        if is_same(wanted, pair.car):
            return pair
    return _not_found(who, whole)


def _not_an_entry(who: str, entry: Value, whole: Value) -> DomainError:
    return complaint(f"{who}: non-pair found in list", **{"non-pair": entry, "list": whole})


def _association(who: str, is_same: Equality, wanted: Value, whole: Value) -> Value:
    for pair in pairs_of(whole):
        entry = pair.car
        if type(entry) is not Pair:
            raise _not_an_entry(who, entry, whole)
        if is_same(wanted, entry.car):
            return entry
    return _not_found(who, whole)


def _without(is_same: Equality, unwanted: Value, whole: Value) -> Value:
    front: list[Value] = []
    for pair in pairs_of(whole):
        if is_same(unwanted, pair.car):
            return make_list(front, pair.cdr)
        front.append(pair.car)
    return whole


def _without_all(is_same: Equality, unwanted: Value, whole: Value) -> Value:
    others = items_of(unwanted)
    items = items_of(whole)
    charge(len(items) * len(others), weight=3)
    kept = [it for it in items if not any(is_same(other, it) for other in others)]
    return make_list(kept)


for _letter in "qv":
    RACKET.function(f"mem{_letter}", ANYTHING, ANYTHING)(partial(_member, f"mem{_letter}", is_eqv))
    RACKET.function(f"ass{_letter}", ANYTHING, ANYTHING)(
        partial(_association, f"ass{_letter}", is_eqv)
    )
    RACKET.function(f"rem{_letter}", ANYTHING, LIST)(partial(_without, is_eqv))
    RACKET.function(f"rem{_letter}*", LIST, LIST)(partial(_without_all, is_eqv))

# The quick ways of the functions in `searching.rkt`, when they are given no equality.
RACKET.function("#%member", ANYTHING, ANYTHING)(partial(_member, "member", is_equal))
RACKET.function("#%assoc", ANYTHING, ANYTHING)(partial(_association, "assoc", is_equal))
RACKET.function("#%remove", ANYTHING, ANYTHING)(partial(_without, is_equal))


@RACKET.function("#%distinct", LIST)
def _distinct(whole: Value) -> Value:
    table = new_table(TableSort(), ((item, True) for item in items_of(whole)))
    entries = sorted(entries_of_table(table), key=lambda entry: entry.serial)
    return make_list([entry.key for entry in entries])


@RACKET.function("#%checked-entry", SYMBOL, ANYTHING, ANYTHING)
def _checked_entry(who: Symbol, entry: Value, whole: Value) -> Value:
    if type(entry) is not Pair:
        raise _not_an_entry(who.name, entry, whole)
    return entry
