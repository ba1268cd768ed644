"""Powers, roots, logarithms and trigonometry. A result that would be complex is an error."""

import math
from collections.abc import Callable
from fractions import Fraction

from ...algebras import reals
from ...core import DomainError, Runtime, Value, exact
from ...runtime import charge_for_product
from .._data import INTEGER, NUMBER, REAL, Contract, reserve, results
from .._expanding import RACKET, Constant
from ._numbers import is_rational

Real = reals.Real

_POSITIVE = Contract("(and/c rational? positive?)", lambda it: is_rational(it) and it > 0)

RACKET.add("pi", Constant(math.pi))


def _complex_result(who: str) -> DomainError:
    return DomainError(f"{who}: the result is a complex number, and those are not supported")


def _is_exactly(number: Real, value: int) -> bool:
    return type(number) is int and number == value


def _charge_for_squaring(number: Real) -> None:
    if type(number) is int:  # a fraction is charged so by any primitive
        charge_for_product(number.bit_length(), number.bit_length())


@RACKET.function("sqrt", NUMBER)
def _square_root(number: Real) -> Real:
    if number < 0:
        raise _complex_result("sqrt")
    _charge_for_squaring(number)
    return reals.square_root(number)


def _integer_root(who: str, number: Real) -> Real:
    if number < 0:
        raise _complex_result(who)
    _charge_for_squaring(number)
    root = math.isqrt(int(number))
    return float(root) if type(number) is float else root


RACKET.function("integer-sqrt", INTEGER)(lambda number: _integer_root("integer-sqrt", number))


@RACKET.function("integer-sqrt/remainder", INTEGER)
def _root_and_remainder(number: Real) -> Value:
    root = _integer_root("integer-sqrt/remainder", number)
    return results(root, number - root * root)


@RACKET.function("expt", NUMBER, NUMBER, effect=True)
def _power(runtime: Runtime, base: Real, exponent: Real) -> Real:
    if _is_exactly(exponent, 0) or _is_exactly(base, 1):
        return 1
    if _is_exactly(base, 0):
        return _power_of_zero(exponent)
    if not isinstance(base, float) and isinstance(exponent, int):
        larger = max(abs(base.numerator), base.denominator)
        digits = int(abs(exponent) * Fraction(math.log10(larger)))
        reserve(runtime, digits)
        charge_for_product(2 * digits, 2 * digits)  # the last squaring is of half its bits
        if type(base) is int and exponent > 0:
            return int(base**exponent)
        return exact(Fraction(base) ** exponent)
    if base < 0 and math.isfinite(reals.inexact(exponent)) and not reals.is_integer(exponent):
        raise _complex_result("expt")
    if type(exponent) is not float and exponent == Fraction(1, 2):
        return reals.square_root(base)
    return _float_power(base, exponent)


def _power_of_zero(exponent: Real) -> Real:
    if exponent < 0:
        raise DomainError(f"expt: undefined for values 0 and {reals.real_text(exponent)}")
    if exponent == 0:
        return 1.0
    return 0 if exponent > 0 else math.nan


def _float_power(base: Real, exponent: Real) -> float:
    """Where IEEE 754 has an infinity, Python raises."""
    is_odd = reals.is_integer(exponent) and exponent % 2 == 1
    sign = math.copysign(1, reals.inexact(base)) if is_odd else 1
    size = abs(reals.inexact(base))
    if type(base) is not float and not 0 < size < math.inf:
        return sign * float(
            reals.exponential(reals.inexact(exponent) * _log(reals.magnitude(base)))
        )
    try:
        return sign * math.pow(size, reals.inexact(exponent))
    except (OverflowError, ValueError):
        return sign * math.inf


RACKET.function("exp", NUMBER)(reals.exponential)


@RACKET.function("log", NUMBER, optional=[NUMBER])
def _log(number: Real, base: Real | None = None) -> Real:
    if base is not None:
        return reals.divide(_log(number), _log(base))
    if _is_exactly(number, 0):
        raise DomainError("log: division by zero")
    if number < 0:
        raise _complex_result("log")
    return reals.logarithm(number)


RACKET.function("sin", NUMBER)(reals.trigonometric(math.sin))
RACKET.function("cos", NUMBER)(reals.trigonometric(math.cos))
RACKET.function("tan", NUMBER)(reals.trigonometric(math.tan))


def _inverse(function: Callable[[float], float], zero_at: int) -> Callable[[Real], Real]:
    def inverse(number: Real) -> Real:
        if reals.magnitude(number) > 1:
            raise _complex_result(function.__name__)
        return 0 if _is_exactly(number, zero_at) else function(float(number))

    return inverse


RACKET.function("asin", NUMBER)(_inverse(math.asin, zero_at=0))
RACKET.function("acos", NUMBER)(_inverse(math.acos, zero_at=1))


@RACKET.function("atan", NUMBER, optional=[REAL])
def _arc_tangent(y: Real, x: Real = 1) -> Real:
    if _is_exactly(y, 0) and _is_exactly(x, 0):
        raise DomainError("atan2: undefined for values 0 and 0")
    if _is_exactly(y, 0) and x > 0:
        return 0
    return math.atan2(reals.inexact(y), reals.inexact(x))


RACKET.function("degrees->radians", REAL)(lambda x: reals.multiply(x, math.pi / 180))
RACKET.function("radians->degrees", REAL)(lambda x: reals.multiply(x, 180 / math.pi))


@RACKET.function("sinh", NUMBER)
def _hyperbolic_sine(number: Real) -> Real:
    if type(number) is float and abs(number) < 1e-8:  # the difference would lose its digits
        return number
    return reals.divide(reals.exponential(number) - reals.exponential(-number), 2)


@RACKET.function("cosh", NUMBER)
def _hyperbolic_cosine(number: Real) -> Real:
    return (reals.exponential(number) + reals.exponential(-number)) / 2


RACKET.function("tanh", NUMBER)(reals.trigonometric(math.tanh))


@RACKET.function("order-of-magnitude", _POSITIVE)
def _order_of_magnitude(number: Real) -> int:
    """The largest ``n`` for which ten to the ``n`` is at most ``number``."""
    _charge_for_squaring(number)
    ratio = Fraction(number)
    order = math.floor(math.log10(ratio.numerator) - math.log10(ratio.denominator)) + 1
    while Fraction(10) ** order > ratio:
        order -= 1
    return order
