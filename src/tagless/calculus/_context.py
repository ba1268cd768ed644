"""The evaluation context: the nodes around a redex, each with a hole for the next."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

from ..core import Delayed, Demand, Runtime, Term
from ..runtime import Field
from ._values import quoted


class Frame:
    """A node of the context. It becomes a redex when its strict parts are values."""

    __slots__ = ("_strict", "depth", "field", "hole", "node", "parts", "seen")

    def __init__(self, node: Term, strict: Sequence[int], depth: int) -> None:
        self.node = node
        self.parts = node.children
        self.depth = depth
        """How many calls are waiting, for the depth limit."""
        self.hole = 0
        """The index of the part that is being evaluated."""
        self.field: Field | None = None
        """If the hole is further in, inside that part's data: where it is."""
        self.seen: Hole | None = None
        """What `as_it_is` made of it, until it changes."""
        self._strict = iter(strict)

    def next_part(self) -> Term | None:
        """Move the hole to the next term that must be evaluated, and give that term."""
        hole = next(self._strict, None)
        if hole is None:
            return None
        self.hole = hole
        return self.parts[hole]

    def fill(self, value: Term) -> None:
        """The term in the hole has become ``value``."""
        self.seen = None
        self.parts[self.hole] = value


class LazyPrimitiveFrame(Frame):
    """By name, data has delayed parts. Those that the primitive looks at are evaluated too."""

    __slots__ = ("_demands", "_fields", "_runtime")

    def __init__(self, node: Term, depth: int, runtime: Runtime) -> None:
        primitive, operands = node.args
        demands: list[Demand] = primitive.demands(len(operands), node.span)
        strict = [index for index, demand in enumerate(demands) if demand is not Demand.NOTHING]
        super().__init__(node, strict, depth)
        self._demands = demands
        self._runtime = runtime
        self._fields: Iterator[tuple[object, str]] = iter(())

    def next_part(self) -> Term | None:
        delayed = next(self._fields, None)
        if delayed is None:
            self.field = None
            return super().next_part()
        self.field = Field(*delayed)
        return quoted(self.field.value)

    def fill(self, value: Term) -> None:
        self.seen = None
        (contents,) = value.args
        if self.field is not None:
            self._runtime.assign(self.field, contents)
            return
        self.parts[self.hole] = value
        demand = self._demands[self.hole]
        self._fields = Delayed.fields_in(contents, demand, self._runtime, self.node.span)


class Hole(NamedTuple):
    """A frame as it was at one moment, and those around it."""

    node: Term
    parts: tuple[Term, ...]
    hole: int
    field: Field | None
    outer: "Hole | None"


def as_it_is(context: list[Frame]) -> Hole | None:
    """The innermost frame, for later reading. Frames that have not changed are not copied again."""
    unchanged = len(context)
    while unchanged > 0 and context[unchanged - 1].seen is None:
        unchanged -= 1
    seen = context[unchanged - 1].seen if unchanged else None
    for frame in context[unchanged:]:
        seen = frame.seen = Hole(frame.node, tuple(frame.parts), frame.hole, frame.field, seen)
    return seen


class Redex(NamedTuple):
    """``rule`` gave ``contractum``, and that led here. At the end, ``term`` is the value."""

    rule: str
    contractum: Term | None
    term: Term
    context: list[Frame]
