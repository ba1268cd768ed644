"""Data with parts that are not evaluated yet."""

from collections.abc import Iterator
from typing import TypeAlias

from ..base import DomainError, Span
from ._contents import unpacked
from ._kinds import Kinds, active_kinds
from ._primitive import Demand
from ._runtime import Runtime
from ._values import Box, Cell, Pair, Product, Sum, Value
from ._work import VISITED, charge

_Place: TypeAlias = tuple[object, str]
"""An object, and the name of one of its attributes."""

# The last field comes first, since they go onto a stack.
_FIELDS = {Pair: ("cdr", "car"), Product: ("second", "first"), Sum: ("value",), Box: ("value",)}
_DONE = ""  # in place of a field's name: all the fields of this object have been looked at


class Field(Cell):
    """A place in a piece of data, such as the ``car`` of one pair, as a cell to assign to."""

    __slots__ = ("name", "owner")

    def __init__(self, owner: object, name: str) -> None:
        self.owner = owner
        self.name = name

    @property
    def value(self) -> Value:
        return getattr(self.owner, self.name)

    @value.setter
    def value(self, value: Value) -> None:
        setattr(self.owner, self.name, value)


class Delayed(Cell):
    """An expression that stands where its value would. Each lazy engine has its own kind."""

    __slots__ = ()

    def __repr__(self) -> str:
        return "#<promise>"

    @staticmethod
    def needs_itself(span: Span | None) -> DomainError:
        """The error for an expression whose value is asked for while it is being evaluated."""
        return DomainError("infinite loop: this value depends on itself", span)

    @staticmethod
    def fields_in(
        root: Value, demand: Demand, runtime: Runtime, span: Span | None
    ) -> Iterator[tuple[object, str]]:
        """Each place in ``root`` that holds a `Delayed`, as far in as ``demand`` reaches.

        A place is an object and the name of its attribute. Put the value there before you ask for
        the next place, and the search goes on inside that value. Infinite data is an error.

        >>> pair = Pair(1, Delayed())
        >>> for owner, field in Delayed.fields_in(pair, Demand.EVERYTHING, Runtime(), None):
        ...     setattr(owner, field, 2)
        >>> pair
        (1 . 2)
        """
        if demand in (Demand.NOTHING, Demand.SURFACE):
            return
        kinds = active_kinds()
        seen: dict[int, Value] = {}
        # Data may contain itself only by way of a box, or of a value of a user's kind. So we count
        # the boxes around the current field, and note that count for each datum that we are in.
        boxes = 0
        boxes_around: dict[int, int] = {}
        checked_depth = 0
        pending: list[_Place] = [(Box(root), "value")]
        while pending:
            owner, field = pending.pop()
            if field == _DONE:
                boxes = boxes_around.pop(id(owner))
                continue
            if isinstance(getattr(owner, field), Delayed):
                yield owner, field
            value = getattr(owner, field)
            if id(value) in seen:
                if boxes_around.get(id(value)) == boxes:
                    raise DomainError("this value is infinite: it contains itself", span)
                continue
            fields = _fields_of(value, demand, kinds)
            if not fields:
                continue
            seen[id(value)] = value
            boxes_around[id(value)] = boxes
            if type(value) is Box or type(value) not in _FIELDS:
                boxes += 1
            pending.append((value, _DONE))
            pending += fields
            if len(boxes_around) > checked_depth:  # an infinite list ends at the depth limit
                checked_depth = runtime.descend(len(boxes_around), span)
        runtime._operation(charge, len(seen), VISITED)


def _fields_of(value: Value, demand: Demand, kinds: Kinds) -> list[_Place]:
    if demand is Demand.SPINE:
        return [(value, "cdr")] if type(value) is Pair else []
    if type(value) in _FIELDS:
        return [(value, name) for name in _FIELDS[type(value)]]
    kind = kinds.of(value)
    if kind is None:
        return []
    return [(Box(part), "value") for part in unpacked(kind._held(value))]
