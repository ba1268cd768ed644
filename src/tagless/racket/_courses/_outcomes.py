"""What all checks need: the outcome of an expression, their own place, and a way to warn."""

import warnings
from collections.abc import Callable
from functools import partial
from typing import NamedTuple, TypeGuard

from ...algebras import reals
from ...core import Box, Builtin, Kind, Pair, ProgramWarning, Runtime, Span, Value
from ...runtime import contents
from .._data import EXN, Contract, Struct, Vector, error_text, is_equal, is_instance
from .._expanding import Module

OUTCOME = Contract("outcome?", lambda value: type(value) is Pair or type(value) is Box)


class Outcome(NamedTuple):
    is_raised: bool
    value: Value
    """The result, or what was raised."""

    @staticmethod
    def of(made: Value) -> "Outcome":
        """From what ``#%outcome`` gives."""
        return Outcome(False, made.car) if type(made) is Pair else Outcome(True, *contents(made))

    @property
    def message(self) -> str:
        """Of what was raised."""
        if type(self.value) is Struct and is_instance(EXN, self.value):
            return str(self.value.items[0])
        return f"uncaught exception: {error_text(self.value)}"


class _Placed(Builtin):
    def checked(self, runtime: Runtime, count: int, span: Span | None) -> Callable[..., Value]:
        function = partial(self.function, runtime, span)
        return Builtin(self.name, self.operands, function, effect=False).checked(
            runtime, count, span
        )


def placed(module: Module, name: str, *operands: Kind) -> Callable[[Callable[..., object]], None]:
    """A decorator for a primitive that gets the runtime, the place of its call and its operands."""
    return lambda function: module.add_primitive(_Placed(name, operands, function, effect=True))


def warn(message: str, span: Span | None) -> None:
    warnings.warn(ProgramWarning(message, span), stacklevel=1)


def _parts(value: Value) -> tuple[object, list[Value]]:
    """What kind of container it is, if any, and what it holds."""
    if type(value) is Pair:
        return Pair, [value.car, value.cdr]
    if type(value) is Vector:
        return Vector, value.items
    if type(value) is Struct:
        return value.type, value.items
    return (Box, [*contents(value)]) if type(value) is Box else (None, [])


def is_alike(
    left: Value,
    right: Value,
    are_alike: Callable[[Value, Value], bool] = is_equal,
    *,
    opens_structs: bool = False,
) -> bool:
    """As ``equal?``, but ``are_alike`` compares the values that hold no others."""
    pending = [(left, right)]
    seen: set[tuple[int, int]] = set()
    while pending:
        left, right = pending.pop()
        (kind, left_parts), (right_kind, right_parts) = _parts(left), _parts(right)
        is_closed = type(left) is Struct and not (left.type.is_transparent or opens_structs)
        if kind is None or is_closed:
            if not are_alike(left, right):
                return False
        elif kind is not right_kind or len(left_parts) != len(right_parts):
            return False
        elif (id(left), id(right)) not in seen:
            seen.add((id(left), id(right)))
            pending += zip(reversed(left_parts), reversed(right_parts), strict=True)
    return True


def is_number(value: Value) -> TypeGuard[reals.Real]:
    return reals.is_real(value)


def distance(left: reals.Real, right: reals.Real) -> reals.Real:
    """An infinity has none from itself."""
    return 0 if left == right else reals.magnitude(reals.subtract(left, right))


def is_near(tolerance: reals.Real, left: Value, right: Value) -> bool:
    if is_number(left) and is_number(right):
        return distance(left, right) <= tolerance
    return is_equal(left, right)


def is_within(left: Value, right: Value, tolerance: reals.Real) -> bool:
    """Equal, but for numbers that differ by no more than ``tolerance``."""
    return is_alike(left, right, partial(is_near, tolerance))
