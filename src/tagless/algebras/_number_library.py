import operator
from collections.abc import Callable
from itertools import pairwise
from typing import Protocol

from ..core import NUMBER, Builtin, DomainError, primitives, write
from ._carrier import T
from ._numbers import BINARY_TYPE, Exact
from ._primitives import Primitives

COMPARISON_TYPE = "int -> int -> bool"


def _comparison(name: str, holds: Callable[[Exact, Exact], bool]) -> Builtin:
    def chain(*numbers: Exact) -> bool:
        return all(holds(a, b) for a, b in pairwise(numbers))

    return Builtin(name, [NUMBER], chain, COMPARISON_TYPE, rest=NUMBER, total=True, binary=holds)


def _whole(who: str, number: Exact) -> int:
    # Fractions have the type int too, so this is no type error.
    if not isinstance(number, int):
        raise DomainError(f"{who}: expected an integer, found the number {write(number)}")
    return number


def _division(name: str, divide: Callable[[int, int], int]) -> Builtin:
    def checked(dividend: Exact, divisor: Exact) -> int:
        if type(dividend) is int and type(divisor) is int and divisor:
            return divide(dividend, divisor)
        _whole(name, dividend)
        _whole(name, divisor)
        raise DomainError(f"{name}: division by zero")

    return Builtin(name, [NUMBER, NUMBER], checked, BINARY_TYPE)


def truncated_quotient(dividend: int, divisor: int) -> int:
    """Rounds toward zero, where Python's ``//`` rounds down."""
    magnitude = abs(dividend) // abs(divisor)
    return magnitude if (dividend < 0) == (divisor < 0) else -magnitude


def truncated_remainder(dividend: int, divisor: int) -> int:
    """Has the sign of the dividend, where Python's ``%`` has that of the divisor."""
    return dividend - divisor * truncated_quotient(dividend, divisor)


IS_ZERO = Builtin("zero?", [NUMBER], operator.not_, "int -> bool", total=True)


@primitives(
    _comparison("=", operator.eq),
    _comparison("<", operator.lt),
    _comparison("<=", operator.le),
    _comparison(">", operator.gt),
    _comparison(">=", operator.ge),
    _division("quotient", truncated_quotient),
    _division("remainder", truncated_remainder),
    _division("modulo", operator.mod),
    IS_ZERO,
    Builtin("odd?", [NUMBER], lambda n: _whole("odd?", n) % 2 == 1, "int -> bool"),
    Builtin("even?", [NUMBER], lambda n: _whole("even?", n) % 2 == 0, "int -> bool"),
    Builtin("abs", [NUMBER], abs, "int -> int", total=True),
    Builtin("add1", [NUMBER], lambda n: n + 1, "int -> int", total=True),
    Builtin("sub1", [NUMBER], lambda n: n - 1, "int -> int", total=True),
)
class NumberLibrary(Primitives[T], Protocol[T]):
    """Comparisons, integer division and the small functions on numbers."""
