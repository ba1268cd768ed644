"""Floats beside exact numbers, as Racket has them.

A result is a float if an operand is one, unless an exact operand settles it: ``(* 0 1.5)`` is 0.
"""

import math
import operator
from collections.abc import Callable, Sequence
from fractions import Fraction
from typing import TypeAlias

from ..core import NUMBER, DomainError, exact, number_text
from ._number_library import truncated_quotient, truncated_remainder
from ._numbers import Exact

Real: TypeAlias = int | Fraction | float
Operator: TypeAlias = Callable[[Real, Real], Real]

LITERAL = (
    r"(?i)[+-]?(?:[0-9]++\.[0-9]*+|\.[0-9]++|[0-9]++(?=[edf][+-]?[0-9]))(?:[edf][+-]?[0-9]++)?"
    r"|[+-](?:inf|nan)\.0"
)
_MOST_ZEROS = 3  # that are written out at the end of a float, rather than an exponent
_ROOT_BITS = 100  # the precision of a square root that is worked out with integers


def is_real(value: object) -> bool:
    return type(value) is float or type(value) is int or NUMBER.accepts(value)


def read_float(text: str) -> float:
    text = text.lower()
    if text.endswith(("inf.0", "nan.0")):
        return float(text.removesuffix(".0"))
    return float(text.replace("d", "e").replace("f", "e"))


def float_text(number: float) -> str:
    """The shortest digits that read back, with an exponent if that saves many zeros."""
    if not math.isfinite(number):
        return "+nan.0" if math.isnan(number) else f"{number:+}.0"
    shortest = float.__repr__(number)
    if 1e-4 <= abs(number) < 1e14 or number == 0:
        return shortest
    sign = "-" if number < 0 else ""
    mantissa, _, written_exponent = shortest.lstrip("-").partition("e")
    whole_part, _, _ = mantissa.partition(".")
    exponent = int(written_exponent or 0) + len(whole_part) - 1
    digits = mantissa.replace(".", "").rstrip("0")
    zeros = exponent + 1 - len(digits)
    if exponent > 0 and zeros <= _MOST_ZEROS:
        return shortest if zeros < 0 else f"{sign}{digits}{'0' * zeros}.0"
    return f"{sign}{digits[0]}.{digits[1:]}".rstrip(".") + f"e{exponent:+}"


def real_text(number: Real) -> str:
    return float_text(number) if isinstance(number, float) else number_text(number)


def same_float(left: float, right: float) -> bool:
    """For ``equal?``, a NaN is itself and the two zeros differ."""
    return float.__repr__(left) == float.__repr__(right)


def inexact(number: Real) -> float:
    try:
        return float(number)
    except OverflowError:
        return math.inf if number > 0 else -math.inf


def to_exact(number: Real) -> Exact:
    if not isinstance(number, float):
        return number
    if not math.isfinite(number):
        raise DomainError(f"inexact->exact: there is no exact number for {float_text(number)}")
    return exact(Fraction(number))


def _is_exact(number: Real, value: int) -> bool:
    return type(number) is int and number == value


def _is_ordinary(number: float) -> bool:
    return 0 < abs(number) < math.inf


def _mixed(operate: Operator, left: Real, right: Real) -> Real:
    """One operand is a float. The other is not zero, but may be too large or small to be one."""
    floating, other = (left, right) if isinstance(left, float) else (right, left)
    converted = inexact(other)
    if not _is_ordinary(converted):
        if _is_ordinary(float(floating)):
            return inexact(operate(Fraction(left), Fraction(right)))
        converted = math.copysign(1, converted)  # beside a zero or an infinity, its sign is enough
    return operate(left, converted) if floating is left else operate(converted, right)


def add(left: Real, right: Real) -> Real:
    if (type(left) is float) == (type(right) is float):
        return left + right
    # Beside an exact zero, even -0.0 stays.
    if _is_exact(left, 0):
        return right
    if _is_exact(right, 0):
        return left
    if left == 0:
        return inexact(right)
    if right == 0:
        return inexact(left)
    return _mixed(operator.add, left, right)


def subtract(left: Real, right: Real) -> Real:
    return left - right if type(left) is type(right) else add(left, -right)


def multiply(left: Real, right: Real) -> Real:
    if (type(left) is float) == (type(right) is float):
        return left * right
    if _is_exact(left, 0) or _is_exact(right, 0):
        return 0
    return _mixed(operator.mul, left, right)


def _quotient_of(left: Real, right: Real) -> Real:
    """Where IEEE 754 has an infinity or a NaN, Python raises."""
    return left / right if right else left * math.copysign(math.inf, right)


def divide(left: Real, right: Real) -> Real:
    if _is_exact(right, 0):
        raise DomainError("/: division by zero")
    if not isinstance(left, float) and not isinstance(right, float):
        return exact(Fraction(left, right))
    if type(left) is type(right):
        return _quotient_of(left, right)
    return 0 if _is_exact(left, 0) else _mixed(_quotient_of, left, right)


def magnitude(number: Real) -> Real:
    return number.__abs__()  # ``abs`` would lose the type


def is_integer(value: object) -> bool:
    return type(value) is int or (type(value) is float and value.is_integer())


def whole(who: str, number: Real) -> int:
    if not is_integer(number):
        raise DomainError(f"{who}: expected an integer, found the number {real_text(number)}")
    return int(number)


def _division(name: str, divide: Callable[[int, int], int]) -> Operator:
    def checked(dividend: Real, divisor: Real) -> Real:
        top = whole(name, dividend)
        bottom = whole(name, divisor)
        if bottom == 0:
            raise DomainError(f"{name}: division by zero")
        result = divide(top, bottom)
        # The result is exact if the exact operands alone settle it.
        if type(dividend) is int and (type(divisor) is int or dividend == 0):
            return result
        if name != "quotient":
            divides_all = type(divisor) is int and abs(divisor) == 1
            return 0 if divides_all else inexact(result)
        # A quotient of zero has a sign too.
        sign = math.copysign(1, inexact(dividend))
        return math.copysign(inexact(result), sign if bottom > 0 else -sign)

    return checked


quotient = _division("quotient", truncated_quotient)
remainder = _division("remainder", truncated_remainder)
modulo = _division("modulo", operator.mod)


def rounding(to_integer: Callable[[Real], int]) -> Callable[[Real], Real]:
    def rounded(number: Real) -> Real:
        if not isinstance(number, float):
            return to_integer(Fraction(number))
        return math.copysign(to_integer(number), number) if math.isfinite(number) else number

    return rounded


def extreme(choose: Callable[[Sequence[Real]], Real]) -> Callable[..., Real]:
    def chosen(*numbers: Real) -> Real:
        floats = [number for number in numbers if isinstance(number, float)]
        if not floats:
            return choose(numbers)
        if any(map(math.isnan, floats)):
            return math.nan
        return inexact(choose(numbers[::-1]))  # of 0.0 and -0.0, the later one wins

    return chosen


def square_root(number: Real) -> Real:
    """It is exact if it can be. There are no complex numbers."""
    if number < 0:
        raise DomainError("sqrt: expected a number that is not negative")
    if isinstance(number, float):
        return math.sqrt(number)
    top, bottom = number.as_integer_ratio()
    root = Fraction(math.isqrt(top), math.isqrt(bottom))
    if root * root == number:
        return exact(root)
    if 1e-300 < inexact(number) < 1e300:
        return math.sqrt(number)
    return inexact(Fraction(math.isqrt((top * bottom) << (2 * _ROOT_BITS)), bottom << _ROOT_BITS))


def exponential(number: Real) -> Real:
    try:
        return 1 if _is_exact(number, 0) else math.exp(inexact(number))
    except OverflowError:
        return math.inf


def logarithm(number: Real) -> Real:
    if number < 0 or _is_exact(number, 0):
        raise DomainError("log: expected a positive number")
    if isinstance(number, float):
        return math.log(number) if number else -math.inf
    if isinstance(number, int):
        return 0 if number == 1 else math.log(number)
    if 0 < inexact(number) < math.inf:
        return math.log(number)
    return math.log(number.numerator) - math.log(number.denominator)


def trigonometric(function: Callable[[float], float]) -> Callable[[Real], Real]:
    def total(number: Real) -> Real:
        if _is_exact(number, 0):
            return int(function(0))
        try:
            return function(inexact(number))
        except ValueError:
            return math.nan

    return total
