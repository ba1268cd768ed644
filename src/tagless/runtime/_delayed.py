"""Data with parts that are not evaluated yet, and how much of it a primitive must see."""

from collections.abc import Iterator

from ..base import DomainError, Span
from ._builtin import Builtin
from ._conversion import unpacked
from ._kinds import active_kinds
from ._primitive import Demand, Primitive
from ._runtime import Runtime
from ._values import Box, Cell, Pair, Product, Sum, Value

_FIELDS = {Pair: ("cdr", "car"), Product: ("second", "first"), Sum: ("value",), Box: ("value",)}


class Delayed(Cell):
    """An expression that stands where its value would. Each lazy engine has its own kind."""

    __slots__ = ()

    def __repr__(self) -> str:
        return "#<promise>"


def demands(primitive: Primitive, count: int, span: Span | None) -> list[Demand]:
    wanted = [kind.demand for kind in primitive.kinds(count, span)]
    if isinstance(primitive, Builtin) and primitive.name == "append" and wanted:
        wanted[-1] = Demand.NOTHING  # the last list is shared, so it may be infinite
    return wanted


def needs_itself(span: Span | None) -> DomainError:
    return DomainError("infinite loop: this value depends on itself", span)


def unevaluated(
    root: Value, demand: Demand, runtime: Runtime, span: Span | None
) -> Iterator[tuple[object, str]]:
    """Each field within ``demand`` that is delayed. The caller puts its value there."""
    if demand in (Demand.NOTHING, Demand.SURFACE):
        return
    entered_after: dict[int, int] = {}  # for the data being looked at: the boxes around it
    seen: dict[int, Value] = {}
    boxes = checked = 0
    holder, kinds = Box(root), active_kinds()
    pending: list[tuple[object, str]] = [(holder, "value")]
    while pending:
        owner, field = pending.pop()
        if not field:
            del entered_after[id(owner)]
            boxes -= type(owner) is Box or type(owner) not in _FIELDS
            continue
        if isinstance(getattr(owner, field), Delayed):
            yield owner, field
        value = getattr(owner, field)
        fields = _FIELDS.get(type(value), ())
        if demand is Demand.EVERYTHING and id(value) not in seen and (kind := kinds.of(value)):
            seen[id(value)], entered_after[id(value)] = value, boxes
            boxes += 1  # like a box, it may contain itself
            pending += [
                (value, ""),
                *((Box(part), "value") for part in unpacked(kind._held(value))),
            ]
            if len(entered_after) > checked:
                checked = runtime.descend(len(entered_after), span)
            continue
        if demand is Demand.SPINE:
            fields = ("cdr",) if type(value) is Pair else ()
        if entered_after.get(id(value)) == boxes and fields and type(value) is not Box:
            raise DomainError("this value is infinite: it contains itself", span)
        if fields and id(value) not in seen:
            seen[id(value)], entered_after[id(value)] = value, boxes
            boxes += type(value) is Box
            pending += [(value, name) for name in ("", *fields)]
            if len(entered_after) > checked:  # an infinite list ends at the depth limit
                checked = runtime.descend(len(entered_after), span)
