"""The order of data, as OCaml's ``compare`` has it."""

from collections.abc import Sequence
from fractions import Fraction
from typing import NamedTuple, TypeAlias

from ..core import (
    ANY,
    NIL,
    Box,
    Builtin,
    DomainError,
    OperandError,
    Pair,
    Procedure,
    Sum,
    Symbol,
    Value,
    charge,
)
from ._tuples import items_of
from ._variants import Variant

Rank: TypeAlias = tuple[int | Fraction | float | str, ...]

_WEIGHT_OF_A_COMPARISON = 20


class _Surface(NamedTuple):
    """Two values of one family go by their ranks, and then by their parts from left to right."""

    family: str
    rank: Rank
    parts: Sequence[Value] = ()


def _surface(value: Value) -> _Surface:
    if type(value) is Variant:
        made_by = value._constructor
        rank = (made_by.arity > 0, made_by.position, made_by.arity)  # those without fields first
        return _Surface(f"a value of type {made_by.type_name}", rank, value.fields)
    if type(value) is Pair:
        return _Surface("a list", (1,), (value.car, value.cdr))
    if value is NIL:
        return _Surface("a list", (0,))
    if type(value) is bool:
        return _Surface("a boolean", (value,))
    if isinstance(value, int | Fraction | float):
        return _Surface("a number", (value,))
    if isinstance(value, str):
        return _Surface("a string", (value,))
    if value is None:
        return _Surface("void", ())
    if type(value) is Symbol:
        return _Surface("a symbol", (value.name,))
    if type(value) is Sum:
        return _Surface("a sum", (not value.is_left,), (value.value,))
    if isinstance(value, Box):
        return _Surface("a box", (), (value.value,))
    if (items := items_of(value)) is not None:
        return _Surface("a tuple", (len(items),), items)
    if isinstance(value, Procedure):
        raise DomainError("compare: functions cannot be compared")
    raise DomainError(f"compare: a {type(value).__name__} has no order")


def compare(left: Value, right: Value) -> int:
    """-1, 0 or 1. It ends on cyclic data, and is quick on shared data."""
    pending = [(left, right)]
    seen: dict[tuple[int, int], tuple[Value, Value]] = {}
    while pending:
        left, right = pending.pop()
        if (id(left), id(right)) in seen:
            continue
        charge(1, _WEIGHT_OF_A_COMPARISON)
        first, second = _surface(left), _surface(right)
        if first.family != second.family:
            raise OperandError(f"compare: expected {first.family}, found {second.family}")
        if first.rank != second.rank:
            return -1 if first.rank < second.rank else 1
        if first.parts:
            seen[id(left), id(right)] = (left, right)  # kept alive, so no others get these ids
            pending += zip(reversed(first.parts), reversed(second.parts), strict=True)
    return 0


def _compare_integers(left: int, right: int) -> int:
    return (left > right) - (left < right)


COMPARE = Builtin("#%compare", [ANY, ANY], compare, "'a -> 'a -> int", binary=_compare_integers)
