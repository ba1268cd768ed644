"""Pairs, the small functions that pick an item from a list, and mutable pairs."""

from collections.abc import Callable
from itertools import product

from ...core import NIL, Pair, Runtime, Value, make_list
from .._data import (
    ANYTHING,
    PAIR,
    Contract,
    LastList,
    MutablePair,
    Slot,
    complaint,
    is_list,
    items_of,
    memory,
    pairs_of,
    violation,
)
from .._expanding import RACKET, Constant

_ORDINALS = "second third fourth fifth sixth seventh eighth ninth tenth"
_NOT_EMPTY = "(and/c list? (not/c empty?))"

RACKET.add("null", Constant(NIL))
RACKET.add("empty", Constant(NIL))
RACKET.function("cons", ANYTHING, ANYTHING, total=True)(Pair)
RACKET.function("car", PAIR)(lambda pair: pair.car)
RACKET.function("cdr", PAIR)(lambda pair: pair.cdr)
for _name in ("null?", "empty?"):
    RACKET.function(_name, ANYTHING, total=True)(lambda value: value is NIL)
for _name in ("pair?", "cons?"):
    RACKET.function(_name, ANYTHING, total=True)(PAIR.accepts)
RACKET.function("list", rest=ANYTHING, total=True)(lambda *items: make_list(items))
RACKET.function("list*", ANYTHING, rest=ANYTHING, total=True)(
    lambda *items: make_list(items[:-1], items[-1])
)


@RACKET.function("list?", ANYTHING, effect=True, total=True)
def _is_list(runtime: Runtime, value: Value) -> bool:
    return memory(runtime, LastList).is_list(value) if type(value) is Pair else value is NIL


def _along(letters: str) -> Callable[[Value], Value]:
    """``cadr`` goes along ``"ad"``, from the right."""
    expected = "pair?"
    for letter in letters[1:]:
        expected = f"(cons/c {expected} any/c)" if letter == "a" else f"(cons/c any/c {expected})"
    steps = letters[::-1]

    def pick(whole: Value) -> Value:
        part = whole
        for step in steps:
            if type(part) is not Pair:
                raise violation(f"c{letters}r", expected, whole)
            part = part.car if step == "a" else part.cdr
        return part

    return pick


for _length in (2, 3, 4):
    for _letters in map("".join, product("ad", repeat=_length)):
        RACKET.function(f"c{_letters}r", ANYTHING)(_along(_letters))


def _starts_as_a_list(value: Value) -> bool:
    """Looking to the end would make every loop with ``rest`` quadratic."""
    if type(value) is not Pair:
        return False
    rest = value.cdr
    if type(rest) is Pair:
        rest = rest.cdr
    return type(rest) is Pair or rest is NIL


_START_OF_A_LIST = Contract(_NOT_EMPTY, _starts_as_a_list)
RACKET.function("first", _START_OF_A_LIST)(lambda pair: pair.car)
RACKET.function("rest", _START_OF_A_LIST)(lambda pair: pair.cdr)


def _item_at(name: str, index: int) -> Callable[[Value], Value]:
    def pick(whole: Value) -> Value:
        rest = whole
        for _ in range(index):
            if type(rest) is Pair:
                rest = rest.cdr
        if type(rest) is Pair and _starts_as_a_list(rest):
            return rest.car
        if is_list(whole):
            raise complaint(f"{name}: list contains too few elements", list=whole)
        raise violation(name, "list?", whole)

    return pick


for _index, _name in enumerate(_ORDINALS.split(), start=1):
    RACKET.function(_name, ANYTHING)(_item_at(_name, _index))

NON_EMPTY_LIST = Contract(_NOT_EMPTY, lambda value: value is not NIL and is_list(value))
RACKET.function("last", NON_EMPTY_LIST)(lambda whole: items_of(whole)[-1])
RACKET.function("last-pair", PAIR)(lambda whole: list(pairs_of(whole))[-1])

_MUTABLE_PAIR = Contract("mpair?", lambda value: type(value) is MutablePair)
RACKET.function("mpair?", ANYTHING, total=True)(_MUTABLE_PAIR.accepts)
RACKET.function("mcons", ANYTHING, ANYTHING, effect=True)(lambda _, *both: MutablePair([*both]))
RACKET.function("mcar", _MUTABLE_PAIR)(lambda pair: pair.items[0])
RACKET.function("mcdr", _MUTABLE_PAIR)(lambda pair: pair.items[1])


@RACKET.function("set-mcar!", _MUTABLE_PAIR, ANYTHING, effect=True)
def _set_car(runtime: Runtime, pair: MutablePair, value: Value) -> None:
    runtime.assign(Slot(pair.items, 0), value)


@RACKET.function("set-mcdr!", _MUTABLE_PAIR, ANYTHING, effect=True)
def _set_cdr(runtime: Runtime, pair: MutablePair, value: Value) -> None:
    runtime.assign(Slot(pair.items, 1), value)
