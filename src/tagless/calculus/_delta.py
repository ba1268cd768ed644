"""Primitives on open terms: one is applied only if it has all that it needs, and cannot fail."""

from collections.abc import Callable, Sequence
from typing import final

from ..algebras import EQUAL, SAME
from ..core import (
    Delayed,
    EvaluationError,
    Operation,
    Primitive,
    Procedure,
    Runtime,
    Steps,
    Term,
    Value,
)
from ..runtime import Demand, Field, Text, contents


@final
class Neutral:
    """A term that cannot go on: a free variable, or a form or primitive that waits for one."""

    __slots__ = ("head", "parts")

    def __init__(self, head: Term | Operation | Primitive, *parts: Value) -> None:
        self.head = head
        self.parts = parts


STUCK = object()
"""Stands for a value that cannot be had, where it does not matter why."""


def _is_opaque(value: Value, primitive: Primitive) -> bool:
    """Whether ``primitive`` cannot tell what its result would be on this value."""
    if value is STUCK or type(value) is Neutral:
        return True
    # Rewriting copies terms, so it has no identity to compare.
    if primitive is SAME:
        return isinstance(value, Procedure) or bool(contents(value))
    return primitive is EQUAL and isinstance(value, Procedure)


def delta(
    primitive: Primitive,
    operands: Sequence[Value],
    force: Callable[[Value], Steps[Value]],
    runtime: Runtime,
) -> Steps[Value]:
    """The operands are delayed. The result may be too, or is `STUCK`."""
    values = []
    try:
        for operand, demand in zip(operands, primitive.demands(len(operands)), strict=True):
            if demand is not Demand.NOTHING:
                operand = yield force(operand)
                if _is_opaque(operand, primitive):
                    return STUCK
            for owner, name in Delayed.fields_in(operand, demand, runtime, None):
                field = Field(owner, name)
                part = yield force(field.value)
                if _is_opaque(part, primitive):
                    return STUCK
                field.value = part
            values.append(operand)
        result = primitive.checked(runtime, len(values), None)(*values)
    except EvaluationError:
        return STUCK
    return str(result) if type(result) is Text else result
