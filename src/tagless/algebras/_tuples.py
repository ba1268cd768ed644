"""Tuples of any length. One of two items is the `Product` that ``pair`` makes too."""

from collections.abc import Sequence
from typing import Protocol

from ..core import (
    NUMBER,
    Builtin,
    DomainError,
    Product,
    Value,
    ValueKind,
    charge,
    from_python,
    primitives,
    sexp,
    values,
)
from ._carrier import T
from ._operands import ANY_SURFACE
from ._primitives import Primitives


class Items(tuple[Value, ...]):
    """A program's tuple. It has a class of its own, since engines use plain tuples as signals."""

    __slots__ = ()


def make_tuple(*items: Value) -> Value:
    return Product(*items) if len(items) == 2 else Items(items)


def items_of(value: Value) -> Sequence[Value] | None:
    """The items of a tuple, which may be the host's. Any other value has none."""
    if type(value) is Product:
        return value.first, value.second
    if type(value) is Items:
        return value
    if isinstance(value, tuple):
        charge(len(value))
        return [from_python(item) for item in value]
    return None


def _has_length(value: Value, length: int) -> bool:
    items = items_of(value)
    return items is not None and len(items) == length


def _item(value: Value, index: int) -> Value:
    items = items_of(value) or ()
    if index not in range(len(items)):
        raise DomainError(f"expected a tuple with an item at {index}")
    return items[index]


def _written(_: object, *texts: str) -> str:
    return f"({texts[0]},)" if len(texts) == 1 else f"({', '.join(texts)})"


MAKE_TUPLE = Builtin("#%tuple-of", [], make_tuple, rest=ANY_SURFACE, total=True)
IS_TUPLE = Builtin("#%tuple-of?", [ANY_SURFACE, NUMBER], _has_length, total=True)
ITEM = Builtin("#%tuple-item", [ANY_SURFACE, NUMBER], _item)


@primitives(MAKE_TUPLE, IS_TUPLE, ITEM)
@values(
    ValueKind(Product, "tuple", write=_written),
    ValueKind(
        Items,
        "tuple",
        write=_written,
        equal=lambda left, right: len(left) == len(right),
        holds=tuple,
        rebuild=lambda _, items: Items(items),
    ),
)
class Tuples(Primitives[T], Protocol[T]):
    """Tuples of any length, with types such as ``int * bool * string``.

    They print as ``(1, 2, 3)``, and Python gets a tuple.
    """

    @sexp("(tuple-of items ...)")
    def tuple_of(self, items: Sequence[T], /) -> T:
        return self.prim(MAKE_TUPLE, items)
