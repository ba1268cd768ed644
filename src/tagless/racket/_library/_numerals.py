"""Numbers as text."""

import math
import string
from fractions import Fraction

from ...algebras import reals
from ...core import DomainError, Runtime, Symbol, Text, Value, number_text
from ...runtime import charge_for_product
from .._data import (
    ANYTHING,
    NATURAL,
    NUMBER,
    STRING,
    Contract,
    complaint,
    is_list,
    items_of,
    read_number,
    reserve,
    violation,
)
from .._expanding import RACKET
from ._arguments import with_keywords
from ._numbers import RATIONAL

_DIGITS = string.digits + string.ascii_lowercase
_BITS_IN_A_PASS = 32  # a division gives one digit, where it could have given so many bits
_PYTHON_FORMATS = {2: "b", 8: "o", 16: "x"}
_WRITTEN_RADIX = Contract("(or/c 2 8 10 16)", lambda it: type(it) is int and it in (2, 8, 10, 16))
_READ_RADIX = Contract("(integer-in 2 16)", lambda it: type(it) is int and 2 <= it <= 16)
_BASE = Contract("(integer-in 2 36)", lambda it: type(it) is int and 2 <= it <= len(_DIGITS))


def _digits(natural: int, radix: int) -> str:
    if radix == 10:
        return number_text(natural)
    if radix in _PYTHON_FORMATS:
        return format(natural, _PYTHON_FORMATS[radix])
    charge_for_product(natural.bit_length(), _BITS_IN_A_PASS * natural.bit_length())
    digits = []
    while natural:
        natural, last = divmod(natural, radix)
        digits.append(_DIGITS[last])
    return "".join(reversed(digits)) or "0"


def text_in_radix(number: int | Fraction, radix: int) -> str:
    top = ("-" if number < 0 else "") + _digits(abs(number.numerator), radix)
    return top if number.denominator == 1 else f"{top}/{_digits(number.denominator, radix)}"


@RACKET.function("number->string", NUMBER, optional=[_WRITTEN_RADIX])
def _write(number: reals.Real, radix: int = 10) -> Text:
    if not isinstance(number, float):
        return Text(text_in_radix(number, radix))
    if radix != 10:
        message = "number->string: inexact numbers can only be printed in base 10"
        raise complaint(message, number=number, requested_base=radix)
    return Text(reals.float_text(number))


@RACKET.function("string->number", STRING, optional=[_READ_RADIX])
def _read(text: str, radix: int = 10) -> Value:
    try:
        number = read_number(text, radix)
    except DomainError as error:
        if error.message.startswith("division by zero"):
            return False
        raise DomainError(f"string->number: {error.message}") from None
    return False if number is None else number


def _is_negative(number: reals.Real) -> bool:
    return math.copysign(1, number) < 0 if isinstance(number, float) else number < 0


def _around_point(scaled: int, places: int, radix: int) -> tuple[str, str]:
    digits = _digits(scaled, radix).zfill(places + 1)
    return digits[: len(digits) - places], digits[len(digits) - places :]


@RACKET.function("real->decimal-string", RATIONAL, optional=[NATURAL], effect=True)
def _decimal(runtime: Runtime, number: reals.Real, places: int = 2) -> Text:
    reserve(runtime, places)
    whole, decimals = _around_point(round(abs(Fraction(number)) * 10**places), places, 10)
    return Text(f"{'-' if _is_negative(number) else ''}{whole}.{decimals}")


def _places(precision: Value) -> tuple[int, bool]:
    """How many digits follow the point, and whether zeros among the last of them are kept."""
    match items_of(precision) if is_list(precision) else precision:
        case int(places) if NATURAL.accepts(places):
            return places, False
        case [Symbol(name="="), int(places)] if NATURAL.accepts(places):
            return places, True
    raise violation("~r", "(or/c natural? (list/c '= natural?))", precision)


_SIGNS = {"+": ("+", "", "-"), "++": ("+", "+", "-")}
"""For a positive number, for zero and for a negative one."""
_SIGN = Contract(
    "(or/c #f '+ '++)", lambda it: it is False or (type(it) is Symbol and it.name in _SIGNS)
)
PAD = Contract("non-empty-string?", lambda value: isinstance(value, str) and value != "")


def padding(runtime: Runtime, pad: str, length: int, *, is_before: bool) -> str:
    reserve(runtime, length)
    if length <= 0:
        return ""
    repeated = pad * (length // len(pad) + 1)
    return repeated[:length] if is_before else repeated[-length:]


@with_keywords(
    "~r", RATIONAL, precision=ANYTHING, min_width=NATURAL, pad_string=PAD, base=_BASE, sign=_SIGN
)
def _rounded(
    runtime: Runtime,
    number: reals.Real,
    precision: Value = 6,
    min_width: int = 1,
    pad_string: str = " ",
    base: int = 10,
    sign: Symbol | bool = False,
) -> Text:
    places, keeps_zeros = _places(precision)
    reserve(runtime, places)
    units = math.floor(reals.magnitude(number))
    parts = reals.multiply(reals.magnitude(number) - units, base**places)  # rounded, if a float
    if not math.isfinite(reals.inexact(parts)):
        parts = (abs(Fraction(number)) - units) * base**places
    scaled = units * base**places + math.floor(Fraction(parts) + Fraction(1, 2))
    whole, decimals = _around_point(scaled, places, base)
    text = f"{whole}.{decimals}"
    if not keeps_zeros:
        text = text.rstrip("0").removesuffix(".")
    positive, zero, negative = _SIGNS[sign.name] if isinstance(sign, Symbol) else ("", "", "-")
    mark = negative if _is_negative(number) else positive if number else zero
    return Text(mark + padding(runtime, pad_string, min_width - len(text), is_before=True) + text)
