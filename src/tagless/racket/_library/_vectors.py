"""Vectors and boxes. Each change goes through the runtime, so that a trace can go back."""

from functools import partial

from ...core import Runtime, Symbol, Value, make_list
from ...runtime import MADE, charge
from .._data import (
    ANYTHING,
    BOX,
    LIST,
    NATURAL,
    SYMBOL,
    VECTOR,
    Contract,
    Slot,
    Vector,
    complaint,
    is_equal,
    items_of,
    reserve,
    results,
)
from .._expanding import RACKET
from ._indices import bad_index, section

_MUTABLE = Contract(
    "(and/c vector? (not/c immutable?))", lambda value: type(value) is Vector and value.is_mutable
)


def _copied(items: list[Value], part: slice = slice(None)) -> list[Value]:
    copy = items[part]
    charge(len(copy))
    return copy


# What makes a mutable value counts as an effect, so that it is never made ahead of time.
RACKET.function("vector", rest=ANYTHING, effect=True)(lambda _, *items: Vector([*items]))
RACKET.function("list->vector", LIST, effect=True)(lambda _, whole: Vector(items_of(whole)))
RACKET.function("vector-immutable", rest=ANYTHING)(lambda *items: Vector([*items], False))
RACKET.function("vector->immutable-vector", VECTOR)(
    lambda vector: Vector(_copied(vector.items), False)
)
RACKET.function("vector->values", VECTOR)(lambda vector: results(*_copied(vector.items)))
RACKET.function("vector?", ANYTHING, total=True)(VECTOR.accepts)
RACKET.function("vector-length", VECTOR)(lambda vector: len(vector.items))
RACKET.function("vector-empty?", VECTOR)(lambda vector: not vector.items)
RACKET.function("vector->list", VECTOR)(lambda vector: make_list(vector.items))


@RACKET.function("make-vector", NATURAL, optional=[ANYTHING], effect=True)
def _make(runtime: Runtime, length: int, item: Value = 0) -> Vector:
    reserve(runtime, length)
    return Vector([item] * length)


@RACKET.function("vector-ref", VECTOR, NATURAL)
def _item(vector: Vector, index: int) -> Value:
    if index >= len(vector.items):
        raise bad_index("vector-ref", index, len(vector.items), "vector", vector)
    return vector.items[index]


@RACKET.function("vector-set!", _MUTABLE, NATURAL, ANYTHING, effect=True)
def _set(runtime: Runtime, vector: Vector, index: int, item: Value) -> None:
    if index >= len(vector.items):
        raise bad_index("vector-set!", index, len(vector.items), "vector", vector)
    runtime.assign(Slot(vector.items, index), item)


@RACKET.function("vector-fill!", _MUTABLE, ANYTHING, effect=True)
def _fill(runtime: Runtime, vector: Vector, item: Value) -> None:
    charge(len(vector.items), MADE)  # a run that can go back keeps each change
    for index in range(len(vector.items)):
        runtime.assign(Slot(vector.items, index), item)


def _part(who: str, vector: Vector, start: int, end: int | None) -> list[Value]:
    return _copied(vector.items, section(who, start, end, len(vector.items), "vector", vector))


@RACKET.function("vector-copy", VECTOR, optional=[NATURAL, NATURAL], effect=True)
def _copy(_: Runtime, vector: Vector, start: int = 0, end: int | None = None) -> Vector:
    return Vector(_part("vector-copy", vector, start, end))


@RACKET.function("vector-append", rest=VECTOR, effect=True)
def _append(runtime: Runtime, *vectors: Vector) -> Vector:
    reserve(runtime, sum(len(vector.items) for vector in vectors))
    return Vector([item for vector in vectors for item in vector.items])


@RACKET.function(
    "vector-copy!", _MUTABLE, NATURAL, VECTOR, optional=[NATURAL, NATURAL], effect=True
)
def _copy_into(
    runtime: Runtime,
    target: Vector,
    at: int,
    source: Vector,
    start: int = 0,
    end: int | None = None,
) -> None:
    items = _part("vector-copy!", source, start, end)
    section("vector-copy!", at, None, len(target.items), "vector", target)  # it checks ``at``
    if len(target.items) - at < len(items):
        raise complaint("vector-copy!: not enough room in target vector", target_vector=target)
    charge(len(items), MADE)
    for index, item in enumerate(items, start=at):
        runtime.assign(Slot(target.items, index), item)


def _piece(who: str, _: Runtime, vector: Vector, count: int) -> Vector:
    items = vector.items
    if count > len(items):
        raise bad_index(who, count, len(items) + 1, "vector", vector)
    cut = len(items) - count if who.endswith("right") else count
    is_front = who in ("vector-take", "vector-drop-right")
    return Vector(_copied(items, slice(cut) if is_front else slice(cut, None)))


for _name in ("vector-take", "vector-drop", "vector-take-right", "vector-drop-right"):
    RACKET.function(_name, VECTOR, NATURAL, effect=True)(partial(_piece, _name))


@RACKET.function("vector-member", ANYTHING, VECTOR)
def _index_of(wanted: Value, vector: Vector) -> Value:
    charge(len(vector.items), weight=3)
    return next((index for index, item in enumerate(vector.items) if is_equal(wanted, item)), False)


@RACKET.function("#%vector-items", SYMBOL, ANYTHING)
def _checked_items(who: Symbol, vector: Vector) -> Value:
    VECTOR.check(who.name, vector)
    return make_list(vector.items)


RACKET.function("box", ANYTHING, effect=True)(lambda runtime, value: runtime.new_box(value))
RACKET.function("box?", ANYTHING, total=True)(BOX.accepts)
RACKET.function("unbox", BOX)(Runtime.read_box)
RACKET.function("set-box!", BOX, ANYTHING, effect=True)(
    lambda runtime, box, value: runtime.write_box(box, value)
)
