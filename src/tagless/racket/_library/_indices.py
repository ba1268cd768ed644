"""Checking an index into a string or a vector."""

from ...core import DomainError, Value, number_text
from .._data import error_text


def _outside(who: str, what: str, index: int, valid: range, noun: str, whole: Value) -> DomainError:
    lines = [
        f"{who}: {what} is out of range",
        f"{what}: {number_text(index)}",
        f"valid range: [{valid.start}, {valid.stop - 1}]",
        f"{noun}: {error_text(whole)}",
    ]
    return DomainError("\n  ".join(lines))


def bad_index(who: str, index: int, length: int, noun: str, whole: Value) -> DomainError:
    if length:
        return _outside(who, "index", index, range(length), noun, whole)
    return DomainError(
        f"{who}: index is out of range for empty {noun}\n  index: {number_text(index)}"
    )


def section(who: str, start: int, end: int | None, length: int, noun: str, whole: Value) -> slice:
    """From ``start`` to ``end``, which by default is the ``length`` of ``whole``."""
    if start > length:
        raise _outside(who, "starting index", start, range(length + 1), noun, whole)
    if end is not None and end > length:
        raise _outside(who, "ending index", end, range(start, length + 1), noun, whole)
    if end is not None and end < start:
        raise DomainError(f"{who}: ending index is smaller than starting index")
    return slice(start, end)
