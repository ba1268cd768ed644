"""``error`` and the other functions that raise an exception with a message."""

from collections.abc import Iterator, Sequence
from functools import partial

from ...core import Runtime, Symbol, Value
from .._data import (
    ANYTHING,
    CONTRACT,
    FAIL,
    STRING,
    SYMBOL,
    USER,
    StructType,
    error_text,
    failure,
    violation,
)
from .._expanding import RACKET
from ._output import formatted


def _error(who: str, type_: StructType, runtime: Runtime, first: Value, *others: Value) -> Value:
    if isinstance(first, str):
        raise failure(" ".join([first, *map(error_text, others)]), type_)
    if type(first) is not Symbol:
        raise violation(who, "(or/c symbol? string?)", first)
    if not others:
        raise failure(f"error: {first.name}", type_)
    pattern, *values = others
    if not isinstance(pattern, str):
        raise violation(who, "string?", pattern)
    raise failure(f"{first.name}: {formatted(runtime, who, pattern, values)}", type_)


for _name, _type in (("error", FAIL), ("raise-user-error", USER)):
    RACKET.function(_name, ANYTHING, rest=ANYTHING, effect=True)(partial(_error, _name, _type))


def _lines(parts: Sequence[Value]) -> Iterator[tuple[str, str]]:
    for label, value in zip(parts[::2], parts[1::2], strict=False):
        if not isinstance(label, str):
            raise violation("raise-arguments-error", "string?", label)
        yield label, error_text(value)


@RACKET.function("raise-arguments-error", SYMBOL, STRING, rest=ANYTHING, effect=True)
def _arguments_error(_: Runtime, who: Symbol, message: str, *fields: Value) -> Value:
    lines = [f"\n  {label}: {text}" for label, text in _lines(fields)]
    raise failure(f"{who.name}: {message}{''.join(lines)}", CONTRACT)


def _culprit(who: str, values: Sequence[Value]) -> tuple[Value, str]:
    """The faulty value, and what is said of the others. Several values follow its index."""
    first, *others = values
    if not others:
        return first, ""
    if type(first) is not int or not 0 <= first < len(others):
        raise violation(who, "the position of one of the arguments", first)
    culprit = others.pop(first)
    if not others:
        return culprit, ""
    place = first + 1
    ending = (
        "th" if place % 100 in (11, 12, 13) else {1: "st", 2: "nd", 3: "rd"}.get(place % 10, "th")
    )
    listed = "".join(f"\n   {error_text(other)}" for other in others)
    return culprit, f"\n  argument position: {place}{ending}\n  other arguments...:{listed}"


@RACKET.function("raise-argument-error", SYMBOL, STRING, ANYTHING, rest=ANYTHING, effect=True)
def _argument_error(_: Runtime, who: Symbol, expected: str, *values: Value) -> Value:
    culprit, others = _culprit("raise-argument-error", values)
    raise failure(violation(who.name, expected, culprit).message + others, CONTRACT)


@RACKET.function("raise-result-error", SYMBOL, STRING, ANYTHING, effect=True)
def _result_error(_: Runtime, who: Symbol, expected: str, value: Value) -> Value:
    details = f"  expected: {expected}\n  result: {error_text(value)}"
    raise failure(f"{who.name}: contract violation\n{details}", CONTRACT)


@RACKET.function("raise-type-error", SYMBOL, STRING, ANYTHING, effect=True)
def _type_error(_: Runtime, who: Symbol, expected: str, value: Value) -> Value:
    message = f"{who.name}: expected argument of type <{expected}>; given: {error_text(value)}"
    raise failure(message, CONTRACT)


@RACKET.function("raise-mismatch-error", SYMBOL, STRING, ANYTHING, rest=ANYTHING, effect=True)
def _mismatch_error(_: Runtime, who: Symbol, *parts: Value) -> Value:
    raise failure(f"{who.name}: {''.join(map(''.join, _lines(parts)))}", CONTRACT)
