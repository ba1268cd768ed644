"""Arithmetic and comparisons. Floats mix with exact numbers as in the feature `Floats`."""

import math
import operator
from collections.abc import Callable
from fractions import Fraction
from functools import reduce
from itertools import pairwise

from ...algebras import reals
from ...core import Builtin, DomainError, Value, exact
from ...runtime import charge_for_operands
from .._data import ANYTHING, INTEGER, NATURAL, NUMBER, REAL, Contract, results
from .._expanding import RACKET

Real = reals.Real


def is_rational(value: Value) -> bool:
    return math.isfinite(value) if type(value) is float else reals.is_real(value)


RATIONAL = Contract("rational?", is_rational)


def _add(*numbers: Real) -> Real:
    return reduce(reals.add, numbers) if numbers else 0


def _subtract(first: Real, *others: Real) -> Real:
    return reduce(reals.subtract, others, first) if others else -first


def _multiply(*numbers: Real) -> Real:
    return reduce(reals.multiply, numbers) if numbers else 1


def _divide(first: Real, *others: Real) -> Real:
    return reduce(reals.divide, others, first) if others else reals.divide(1, first)


def chained(holds: Callable[..., bool]) -> Callable[..., bool]:
    """A comparison of each operand with the next."""
    return lambda *operands: all(holds(left, right) for left, right in pairwise(operands))


# With `binary`, two integers or two floats get Python's own operator.
for _primitive in (
    Builtin("+", [], _add, rest=NUMBER, binary=operator.add, floats=True),
    Builtin("-", [NUMBER], _subtract, rest=NUMBER, binary=operator.sub, floats=True),
    Builtin("*", [], _multiply, rest=NUMBER, binary=operator.mul, floats=True),
    Builtin("/", [NUMBER], _divide, rest=NUMBER, binary=operator.truediv, floats="only"),
    Builtin("max", [REAL], reals.extreme(max), rest=REAL, binary=max),
    Builtin("min", [REAL], reals.extreme(min), rest=REAL, binary=min),
):
    RACKET.add_primitive(_primitive)

for _name, _holds, _kind in (
    ("=", operator.eq, NUMBER),
    ("<", operator.lt, REAL),
    ("<=", operator.le, REAL),
    (">", operator.gt, REAL),
    (">=", operator.ge, REAL),
):
    RACKET.add_primitive(
        Builtin(_name, [_kind], chained(_holds), rest=_kind, binary=_holds, floats=True)
    )


def _division(name: str, divide: reals.Operator, of_naturals: reals.Operator) -> reals.Operator:
    def checked(dividend: Real, divisor: Real) -> Real:
        if type(dividend) is int and type(divisor) is int and dividend >= 0 and divisor > 0:
            return of_naturals(dividend, divisor)
        if type(divisor) is float and divisor == 0:
            raise DomainError(f"{name}: undefined for {reals.float_text(divisor)}")
        return divide(dividend, divisor)

    return checked


RACKET.function("quotient", INTEGER, INTEGER)(
    _division("quotient", reals.quotient, operator.floordiv)
)
RACKET.function("remainder", INTEGER, INTEGER)(
    _division("remainder", reals.remainder, operator.mod)
)
RACKET.add_primitive(
    Builtin(
        "modulo",
        [INTEGER, INTEGER],
        _division("modulo", reals.modulo, operator.mod),
        binary=operator.mod,
    )
)


@RACKET.function("quotient/remainder", INTEGER, INTEGER)
def _quotient_and_remainder(dividend: Real, divisor: Real) -> Value:
    if divisor == 0:
        raise DomainError("quotient/remainder: division by zero")
    return results(reals.quotient(dividend, divisor), reals.remainder(dividend, divisor))


def _as_exact_as(result: Real, *operands: Real) -> Real:
    return reals.inexact(result) if float in map(type, operands) else result


def _common(of_tops: Callable[..., int], of_bottoms: Callable[..., int]) -> Callable[..., Real]:
    def common(*numbers: Real) -> Real:
        fractions = [Fraction(number) for number in numbers]
        top = of_tops(*[fraction.numerator for fraction in fractions])
        bottom = of_bottoms(*[fraction.denominator for fraction in fractions]) or 1
        return _as_exact_as(exact(Fraction(top, bottom)), *numbers)

    return common


RACKET.function("gcd", rest=RATIONAL)(_common(math.gcd, math.lcm))
RACKET.function("lcm", rest=RATIONAL)(_common(math.lcm, math.gcd))
RACKET.function("numerator", RATIONAL)(lambda x: _as_exact_as(Fraction(x).numerator, x))
RACKET.function("denominator", RATIONAL)(lambda x: _as_exact_as(Fraction(x).denominator, x))

RACKET.function("add1", NUMBER)(lambda number: number + 1)
RACKET.function("sub1", NUMBER)(lambda number: number - 1)
RACKET.function("abs", REAL)(reals.magnitude)
RACKET.function("magnitude", NUMBER)(reals.magnitude)
RACKET.function("exact->inexact", NUMBER)(reals.inexact)
RACKET.function("real->double-flonum", REAL)(reals.inexact)


@RACKET.function("sqr", NUMBER)
def _square(number: Real) -> Real:
    charge_for_operands([number, number], is_linear=False)
    return number * number


@RACKET.function("inexact->exact", NUMBER)
def _to_exact(number: Real) -> Real:
    if not is_rational(number):
        raise DomainError(f"exact: no exact representation for {reals.real_text(number)}")
    return reals.to_exact(number)


@RACKET.function("sgn", REAL)
def _sign(number: Real) -> Real:
    if number > 0 or number < 0:
        return _as_exact_as(1 if number > 0 else -1, number)
    return number


_ROUNDINGS: dict[str, Callable[[Real], int]] = {
    "floor": math.floor,
    "ceiling": math.ceil,
    "round": round,
    "truncate": math.trunc,
}
for _name, _to_integer in _ROUNDINGS.items():
    RACKET.function(_name, REAL)(reals.rounding(_to_integer))
    RACKET.function(f"exact-{_name}", RATIONAL)(_to_integer)

RACKET.function("zero?", NUMBER)(operator.not_)
RACKET.function("positive?", REAL)(lambda number: number > 0)
RACKET.function("negative?", REAL)(lambda number: number < 0)
RACKET.function("even?", INTEGER)(lambda number: number % 2 == 0)
RACKET.function("odd?", INTEGER)(lambda number: number % 2 == 1)
RACKET.function("exact?", NUMBER)(lambda number: type(number) is not float)
RACKET.function("inexact?", NUMBER)(lambda number: type(number) is float)
RACKET.function("nan?", REAL)(lambda number: type(number) is float and math.isnan(number))
RACKET.function("infinite?", REAL)(lambda number: type(number) is float and math.isinf(number))

_TESTS: dict[str, Callable[[Value], bool]] = {
    "number? complex? real?": reals.is_real,
    "rational?": is_rational,
    "integer?": reals.is_integer,
    "exact-integer?": lambda value: type(value) is int,
    "exact-nonnegative-integer? natural?": NATURAL.accepts,
    "exact-positive-integer?": lambda value: type(value) is int and value > 0,
    "positive-integer?": lambda value: INTEGER.accepts(value) and operator.gt(value, 0),
    "negative-integer?": lambda value: INTEGER.accepts(value) and operator.lt(value, 0),
    "nonnegative-integer?": lambda value: INTEGER.accepts(value) and operator.ge(value, 0),
    "nonpositive-integer?": lambda value: INTEGER.accepts(value) and operator.le(value, 0),
    "inexact-real? flonum? double-flonum?": lambda value: type(value) is float,
    "fixnum?": lambda value: type(value) is int and -(2**60) <= value < 2**60,
}
for _names, _test in _TESTS.items():
    for _name in _names.split():
        RACKET.function(_name, ANYTHING, total=True)(_test)
