"""Exact numbers: Python's integers, and rationals that turn back into integers."""

import re
from collections.abc import Callable
from decimal import MAX_EMAX, MAX_PREC, Context, Decimal
from fractions import Fraction
from functools import cache
from typing import Any, TypeAlias, TypeGuard

from ._work import charge_for_product

Number: TypeAlias = "int | Ratio"

_SHORT_DIGITS = 600  # below any limit that Python can be given on converting integers
_SHORT_BITS = 3 * _SHORT_DIGITS
_BITS_IN_A_DIGIT = 4  # a little more than there are
_DIGITS_IN_100_000_BITS = 30102
_ANSWER = re.compile(r"(?P<whole>[+-]?[0-9]+)(?:/(?P<below>[0-9]+)|\.(?P<decimals>[0-9]+))?")


def exact(fraction: Fraction) -> Number:
    """A fraction as a value of the language. A whole one becomes an integer.

    >>> exact(Fraction(6, 3))
    2
    """
    return fraction.numerator if fraction.denominator == 1 else Ratio(fraction)


# Any, since the result stands in for operators that have several overloads each.
def _normalising(operator: Callable[..., Any]) -> Any:
    return lambda *operands: exact(operator(*operands))


class Ratio(Fraction):
    """A fraction that is not whole. With it, Python's own ``+ - *`` are right for all numbers."""

    __slots__ = ()
    __add__ = __radd__ = _normalising(Fraction.__add__)
    __mul__ = __rmul__ = _normalising(Fraction.__mul__)
    __sub__ = _normalising(Fraction.__sub__)
    __rsub__ = _normalising(Fraction.__rsub__)
    __neg__ = _normalising(Fraction.__neg__)
    __abs__ = _normalising(Fraction.__abs__)


def is_number(value: object) -> TypeGuard[Number]:
    return type(value) is int or type(value) is Ratio


def digit_count(number: Number) -> int:
    """The number of decimal digits, or up to two fewer, without writing them."""
    bits = number.numerator.bit_length() + number.denominator.bit_length() - 2
    return bits * _DIGITS_IN_100_000_BITS // 100_000 + 1


def number_text(number: int | Fraction) -> str:
    """An exact number as a program writes it. Unlike ``str``, this takes any number of digits."""
    if number.denominator != 1:
        return f"{number_text(number.numerator)}/{number_text(number.denominator)}"
    whole = number.numerator
    if whole.bit_length() < _SHORT_BITS:
        return str(whole)
    charge_for_product(whole.bit_length(), 2 * whole.bit_length())
    sign = "-" if whole < 0 else ""
    return sign + _long_digits(abs(whole))


def _long_digits(natural: int) -> str:
    """``str`` refuses long integers, and is quadratic. Decimal multiplies and prints quickly."""
    context = Context(prec=MAX_PREC, Emax=MAX_EMAX)

    @cache
    def power_of_two(bits: int) -> Decimal:
        return context.power(Decimal(2), bits)

    def convert(part: int, bits: int) -> Decimal:
        if bits < _SHORT_BITS:
            return Decimal(part)
        half = bits // 2
        high = convert(part >> half, bits - half)
        low = convert(part & ((1 << half) - 1), half)
        return context.fma(high, power_of_two(half), low)

    return str(convert(natural, natural.bit_length()))


def parse_answer(text: str) -> "Number | None":
    """The number that a person typed: ``-3``, ``3/4`` or ``2.50``."""
    match = _ANSWER.fullmatch(text.strip().replace("−", "-"))
    if match is None:
        return None
    whole, below, decimals = match.groups("")
    denominator = parse_integer(below) if below else 10 ** len(decimals)
    if denominator == 0:
        return None
    return exact(Fraction(parse_integer(whole + decimals), denominator))


def parse_integer(text: str) -> int:
    """``int(text)``, for any number of digits."""
    if len(text) <= _SHORT_DIGITS:
        return int(text)
    if text[0] == "-":
        return -parse_integer(text[1:])
    half = len(text) // 2
    charge_for_product(_BITS_IN_A_DIGIT * half, _BITS_IN_A_DIGIT * half)
    scale: int = 10**half
    return parse_integer(text[:-half]) * scale + parse_integer(text[-half:])
