"""Reading a number, for the reader and for ``string->number``."""

import re
from fractions import Fraction

from ...algebras import reals
from ...core import DomainError, exact
from ...runtime import charge_for_product, parse_integer

_PREFIXES = re.compile(r"(?:#(?P<radix>[bodx])|#(?P<exactness>[ei])){0,2}", re.I)
_RADIXES = {"b": 2, "o": 8, "d": 10, "x": 16}
_RATIO = re.compile(r"(?P<top>[+-]?[0-9a-f]++)(?:/(?P<bottom>[0-9a-f]++))?", re.I)
_DECIMAL = re.compile(
    r"(?=[+-]?\.?[0-9])(?P<whole>[+-]?[0-9]*+)(?:\.(?P<decimals>[0-9]*+))?"
    r"(?:[edf](?P<exponent>[+-]?[0-9]++))?",
    re.I,
)
_NOT_FINITE = re.compile(r"[+-](?:inf|nan)\.0", re.I)
_PART = r"(?:[0-9]++(?:[./][0-9]*+)?|\.[0-9]++)(?:e[+-]?[0-9]++)?"
_COMPLEX = re.compile(rf"(?:[+-]?{_PART})?[+-](?:{_PART})?i|[+-]?{_PART}@[+-]?{_PART}", re.I)
_LARGEST_EXACT_EXPONENT = 100_000


def read_number(text: str, radix: int = 10, *, exact_decimals: bool = False) -> reals.Real | None:
    """``None`` if ``text`` is no number. One that cannot be made is a `DomainError`."""
    prefixes = _PREFIXES.match(text)
    assert prefixes is not None  # it matches the empty text too
    radix = _RADIXES.get((prefixes["radix"] or "").lower(), radix)
    exactness = (prefixes["exactness"] or "").lower()
    digits = text[prefixes.end() :]
    if (ratio := _ratio(digits, radix)) is not None:
        return reals.inexact(ratio) if exactness == "i" else ratio
    if _NOT_FINITE.fullmatch(digits):
        return None if exactness == "e" else reals.read_float(digits)
    if radix == 10 and (decimal := _DECIMAL.fullmatch(digits)):
        is_exact = exactness == "e" or (exact_decimals and not exactness)
        return _exact_decimal(decimal) if is_exact else reals.read_float(digits)
    if _COMPLEX.fullmatch(digits):
        raise DomainError("complex numbers are not supported")
    return None


def _ratio(text: str, radix: int) -> reals.Real | None:
    found = _RATIO.fullmatch(text)
    if found is None:
        return None
    try:
        top, bottom = _integer(found["top"], radix), _integer(found["bottom"] or "1", radix)
    except ValueError:  # a digit of a larger radix
        return None
    if bottom == 0:
        raise DomainError("division by zero in a number")
    return exact(Fraction(top, bottom))


def _integer(digits: str, radix: int) -> int:
    if digits.lstrip("+-")[:2].lower() == "0b" and radix == 2:  # Python's own prefix
        raise ValueError(digits)
    return parse_integer(digits) if radix == 10 else int(digits, radix)


def _exact_decimal(found: re.Match[str]) -> reals.Real:
    decimals = found["decimals"] or ""
    exponent = parse_integer(found["exponent"] or "0")
    if abs(exponent) > _LARGEST_EXACT_EXPONENT:
        raise DomainError("this exponent is too large for an exact number")
    charge_for_product(4 * abs(exponent), 4 * abs(exponent))
    scale = Fraction(10) ** (exponent - len(decimals))
    return exact(parse_integer(found["whole"] + decimals) * scale)
