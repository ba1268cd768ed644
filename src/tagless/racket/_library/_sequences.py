"""What ``for`` walks through. A sequence is its own position, and a step makes a new one."""

import math

from ...algebras import reals
from ...core import NIL, DomainError, OperandError, Pair, Value
from ...runtime import MADE, charge, has_type
from .._data import (
    ANYTHING,
    LIST,
    NATURAL,
    REAL,
    STRING,
    VECTOR,
    Char,
    Contract,
    Position,
    Range,
    Results,
    Stream,
    Table,
    Vector,
    entries_of_table,
    error_text,
    is_list,
    items_of,
)
from .._expanding import RACKET
from ._hashes import HASH
from ._indices import section
from ._sets import SET, members
from ._streams import after_first, is_over

Real = reals.Real
_WALKED = (Position, Range, Stream, Table, Vector)
_POSITION = Contract("sequence?", lambda value: type(value) in (Pair, Range, Position))


def _is_sequence(value: Value) -> bool:
    return (
        type(value) in _WALKED or has_type(value, str) or NATURAL.accepts(value) or is_list(value)
    )


RACKET.function("sequence?", ANYTHING, total=True)(_is_sequence)


@RACKET.function("#%start", ANYTHING, LIST)
def _checked_start(value: Value, names: Value) -> Value:
    listed = items_of(names)
    if not _is_sequence(value):
        shown = " ".join(map(str, listed))
        raise DomainError(
            f"for: expected a sequence for {shown}, got something else: {error_text(value)}"
        )
    start = _start(value)
    if len(listed) == 1 and type(start) is Position and Results in map(type, start.items[:1]):
        raise OperandError("result arity mismatch: expected 1 value, found a key and its value")
    return start


def _start(value: Value) -> Value:
    if type(value) is int:
        return Range(0, value, 1)
    if type(value) is Vector:
        return Position(value.items, owner=value)
    if type(value) is Table and value.sort.is_set:
        return Position(members(value))
    if type(value) is Table:
        return Position([Results([entry.key, entry.value]) for entry in entries_of_table(value)])
    if has_type(value, str):
        charge(len(value), MADE)
        return Position([Char(letter) for letter in value])
    return value


RACKET.function("#%lazy?", ANYTHING, total=True)(lambda position: type(position) is Stream)


@RACKET.function("#%more?", ANYTHING, total=True)
def _has_more(position: Value) -> bool:
    if type(position) is Position:
        return position.index < len(position.items)
    return not is_over(position) if type(position) is Range else position is not NIL


@RACKET.function("#%item", _POSITION)
def _item(position: Pair | Range | Position) -> Value:
    if isinstance(position, Pair):
        return position.car
    return position.start if isinstance(position, Range) else position.items[position.index]


@RACKET.function("#%step", _POSITION)
def _step(position: Pair | Range | Position) -> Value:
    if isinstance(position, Pair):
        return position.cdr
    if isinstance(position, Range):
        return after_first(position)
    return Position(position.items, position.index + 1, position.owner or position)


@RACKET.function("in-range", REAL, optional=[REAL, REAL])
def numbers_from(start: Real, end: Real | None = None, step: Real = 1) -> Range:
    return Range(0, start, step) if end is None else Range(start, end, step)


@RACKET.function("in-inclusive-range", REAL, REAL, optional=[REAL])
def numbers_through(start: Real, end: Real, step: Real = 1) -> Range:
    return Range(start, end, step, is_inclusive=True)


@RACKET.function("#%range-bound", ANYTHING)
def _range_bound(number: Value) -> Value:
    REAL.check("in-range", number)
    return number


RACKET.function("in-naturals", optional=[NATURAL])(lambda start=0: Range(start, math.inf, 1))
RACKET.function("in-value", ANYTHING)(lambda value: Position([value]))
RACKET.function("in-list", LIST)(_start)
RACKET.function("in-hash", HASH)(_start)
RACKET.function("in-set", SET)(_start)
RACKET.function("in-stream", Contract("stream?", _is_sequence))(_start)
for _name, _part in (
    ("keys", lambda entry: entry.key),
    ("values", lambda entry: entry.value),
    ("pairs", lambda entry: Pair(entry.key, entry.value)),
):
    RACKET.function(f"in-hash-{_name}", HASH)(
        lambda table, part=_part: Position([*map(part, entries_of_table(table))])
    )


@RACKET.function("in-vector", VECTOR, optional=[NATURAL, NATURAL])
def _in_vector(vector: Vector, start: int = 0, end: int | None = None) -> Position:
    part = section("in-vector", start, end, len(vector.items), "vector", vector)
    if end is None:
        return Position(vector.items, start, vector)
    charge(end - start)
    return Position(vector.items[part])


@RACKET.function("in-string", STRING, optional=[NATURAL, NATURAL])
def _in_string(text: str, start: int = 0, end: int | None = None) -> Value:
    return _start(text[section("in-string", start, end, len(text), "string", text)])
