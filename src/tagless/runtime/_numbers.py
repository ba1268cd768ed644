"""Exact numbers: Python's integers, and rationals that turn back into integers."""

import re
from collections.abc import Callable
from decimal import MAX_EMAX, MAX_PREC, Context, Decimal
from fractions import Fraction
from functools import cache
from typing import Any, TypeAlias

Number: TypeAlias = "int | Ratio"

_SHORT_DIGITS = 600  # below any limit that Python can be given on converting integers


def exact(fraction: Fraction) -> Number:
    return fraction.numerator if fraction.denominator == 1 else Ratio(fraction)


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


def is_number(value: object) -> bool:
    return type(value) is int or type(value) is Ratio


def digit_count(number: Number) -> int:
    """The number of decimal digits, or up to two fewer, without writing them."""
    bits = number.numerator.bit_length() + number.denominator.bit_length() - 2
    return bits * 30102 // 100000 + 1


def number_text(number: Number) -> str:
    if isinstance(number, Ratio):
        return f"{number_text(number.numerator)}/{number_text(number.denominator)}"
    if number.bit_length() < 3 * _SHORT_DIGITS:
        return str(number)
    # str() refuses long integers, and is quadratic. Decimal multiplies and prints them quickly.
    context = Context(prec=MAX_PREC, Emax=MAX_EMAX)
    power_of_two = cache(lambda bits: context.power(Decimal(2), bits))

    def convert(part: int, bits: int) -> Decimal:
        if bits <= 1024:
            return Decimal(part)
        half = bits // 2
        high, low = convert(part >> half, bits - half), convert(part & ((1 << half) - 1), half)
        return context.fma(high, power_of_two(half), low)

    return "-" * (number < 0) + str(convert(abs(number), number.bit_length()))


def parse_answer(text: str) -> "Number | None":
    """The number that a person typed: ``-3``, ``3/4`` or ``2.50``."""
    match = re.fullmatch(r"([+-]?[0-9]+)(?:/([0-9]+)|\.([0-9]+))?", text.strip().replace("−", "-"))
    if match is None:
        return None
    whole, below, decimals = match.groups("")
    denominator = parse_integer(below) if below else 10 ** len(decimals)
    return exact(Fraction(parse_integer(whole + decimals), denominator)) if denominator else None


def parse_integer(text: str) -> int:
    if len(text) <= _SHORT_DIGITS:
        return int(text)
    if text[0] == "-":
        return -parse_integer(text[1:])
    half = len(text) // 2
    scale: int = 10**half
    return parse_integer(text[:-half]) * scale + parse_integer(text[-half:])
