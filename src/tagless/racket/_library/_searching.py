"""Finding things in lists, by the three equalities."""

from collections.abc import Callable
from functools import partial
from typing import TypeAlias

from ...core import DomainError, Pair, Value
from .._data import (
    ANYTHING,
    complaint,
    error_text,
    is_equal,
    is_eqv,
    is_list,
    pairs_of,
)
from .._expanding import RACKET

Equality: TypeAlias = Callable[[Value, Value], bool]


def _not_found(who: str, whole: Value) -> bool:
    if not is_list(whole):
        raise DomainError(f"{who}: not a proper list: {error_text(whole)}")
    return False


def _member(who: str, is_same: Equality, wanted: Value, whole: Value) -> Value:
    for pair in pairs_of(whole):
        if is_same(wanted, pair.car):
            return pair
    return _not_found(who, whole)


def _association(who: str, is_same: Equality, wanted: Value, whole: Value) -> Value:
    for pair in pairs_of(whole):
        entry = pair.car
        if type(entry) is not Pair:
            raise complaint(f"{who}: non-pair found in list", **{"non-pair": entry, "list": whole})
        if is_same(wanted, entry.car):
            return entry
    return _not_found(who, whole)


for _name, _key, _is_same in (
    ("memq", "memq", is_eqv),
    ("memv", "memv", is_eqv),
    ("#%member", "member", is_equal),
):
    RACKET.function(_name, ANYTHING, ANYTHING)(partial(_member, _key, _is_same))
for _name, _key, _is_same in (
    ("assq", "assq", is_eqv),
    ("assv", "assv", is_eqv),
    ("#%assoc", "assoc", is_equal),
):
    RACKET.function(_name, ANYTHING, ANYTHING)(partial(_association, _key, _is_same))
RACKET.alias("member", "#%member")
RACKET.alias("assoc", "#%assoc")
