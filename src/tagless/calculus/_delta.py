"""Primitives on open terms: one is applied only if it has all that it needs, and cannot fail."""

from collections.abc import Callable, Sequence
from typing import Any

from ..algebras import EQUAL, SAME
from ..core import EvaluationError, Primitive, Procedure, Runtime, Steps, Value
from ..runtime import Demand, Text, contents, demands, unevaluated


class Neutral:
    """A term that cannot go on, such as a free variable or a call of one."""

    __slots__ = ("head", "parts")

    def __init__(self, head: Any, *parts: Any) -> None:
        self.head, self.parts = head, parts


STUCK = Neutral(None)


def delta(
    primitive: Primitive,
    operands: Sequence[Value],
    force: Callable[[Any], Steps[Value]],
    runtime: Runtime,
) -> Steps[Value]:
    """The operands are delayed. The result may be too, or is `STUCK`."""

    def is_opaque(value: Value) -> bool:
        # Rewriting copies terms, so it has no identity to compare.
        has_identity = isinstance(value, Procedure) or (primitive is SAME and bool(contents(value)))
        return type(value) is Neutral or (primitive in (SAME, EQUAL) and has_identity)

    values = []
    try:
        for operand, demand in zip(operands, demands(primitive, len(operands), None), strict=True):
            if demand is not Demand.NOTHING and is_opaque(operand := (yield force(operand))):
                return STUCK
            for owner, field in unevaluated(operand, demand, runtime, None):
                if is_opaque(part := (yield force(getattr(owner, field)))):
                    return STUCK
                setattr(owner, field, part)
            values.append(operand)
        result = primitive.checked(runtime, len(values), None)(*values)
    except EvaluationError:
        return STUCK
    return str(result) if type(result) is Text else result
