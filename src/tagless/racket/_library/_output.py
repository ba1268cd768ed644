"""Printing, and ``format``."""

import re
from collections.abc import Callable, Sequence
from functools import partial

from ...core import DomainError, Runtime, Text, Value
from ...runtime import VISITED, charge, is_number
from .._data import ANYTHING, CHAR, EOF, STRING, Char, Mode, complaint, error_text, text_of
from .._expanding import RACKET, Constant
from ._numerals import text_in_radix
from ._strings import joined

_DIRECTIVE = re.compile(r"~((?=\s)[^\S\n]*+\n?[^\S\n]*|\.[asv]|.?)", re.DOTALL)
_PLAIN = {"n": "\n", "%": "\n", "~": "~"}


def _show(mode: Mode, end: str, runtime: Runtime, value: Value) -> None:
    runtime.write(text_of(runtime, value, mode) + end)


for _mode in (Mode.DISPLAY, Mode.WRITE, Mode.PRINT):
    RACKET.function(_mode.value, ANYTHING, effect=True)(partial(_show, _mode, ""))
    RACKET.function(f"{_mode.value}ln", ANYTHING, effect=True)(partial(_show, _mode, "\n"))
RACKET.function("newline", effect=True)(lambda runtime: runtime.write("\n"))
RACKET.function("flush-output", effect=True)(lambda _: None)  # the host's output decides when
RACKET.function("write-char", CHAR, effect=True)(lambda runtime, it: runtime.write(it.letter))


@RACKET.function("write-string", STRING, effect=True)
def _write_string(runtime: Runtime, text: str) -> int:
    runtime.write(text)
    return len(text)


RACKET.add("eof", Constant(EOF))
RACKET.function("eof-object?", ANYTHING, total=True)(lambda value: value is EOF)


def _unfit(who: str, wanted: str, value: Value) -> DomainError:
    message = f"{who}: format string requires a {wanted}, given something else"
    return complaint(message, bad_argument=value)


def _in_radix(radix: int, who: str, _: Runtime, number: Value) -> str:
    if not is_number(number):
        raise _unfit(who, "exact integer", number)
    return text_in_radix(number, radix)


def _character(who: str, _: Runtime, character: Value) -> str:
    if type(character) is not Char:
        raise _unfit(who, "character", character)
    return character.letter


_TAKING: dict[str, Callable[[str, Runtime, Value], str]] = {
    "a": lambda _, runtime, value: text_of(runtime, value, Mode.DISPLAY),
    "s": lambda _, runtime, value: text_of(runtime, value, Mode.WRITE),
    "v": lambda _, runtime, value: text_of(runtime, value, Mode.PRINT),
    "e": lambda _, __, value: error_text(value),
    "c": _character,
    "b": partial(_in_radix, 2),
    "o": partial(_in_radix, 8),
    "x": partial(_in_radix, 16),
}
"""The directives that take an argument."""


def _check_pattern(who: str, tags: list[str], values: Sequence[Value]) -> None:
    for tag in tags:
        if not (tag in _TAKING or tag in _PLAIN or tag.isspace()):
            why = f"tag `~{tag}` not allowed" if tag else "cannot end in `~`"
            raise DomainError(f"{who}: ill-formed pattern string\n  explanation: {why}")
    wanted = sum(tag in _TAKING for tag in tags)
    if wanted != len(values):
        message = f"{who}: format string requires {wanted} arguments, given {len(values)}"
        shown = "; arguments were: " + " ".join(map(error_text, values)) if values else ""
        raise DomainError(message + shown)


def formatted(runtime: Runtime, who: str, pattern: str, values: Sequence[Value]) -> Text:
    """What ``format`` gives. ``who`` is blamed for a mistake."""
    first, *others = _DIRECTIVE.split(pattern)
    charge(len(others), VISITED)
    tags = [tag.lower().removeprefix(".") for tag in others[::2]]
    _check_pattern(who, tags, values)
    remaining = iter(values)
    pieces = [first]
    for tag, after in zip(tags, others[1::2], strict=True):
        text = (
            _TAKING[tag](who, runtime, next(remaining)) if tag in _TAKING else _PLAIN.get(tag, "")
        )
        pieces += text, after
    return joined(runtime, *pieces)


@RACKET.function("format", STRING, rest=ANYTHING, effect=True)
def _format(runtime: Runtime, pattern: str, *values: Value) -> Text:
    return formatted(runtime, "format", pattern, values)


@RACKET.function("printf", STRING, rest=ANYTHING, effect=True)
def _printf(runtime: Runtime, pattern: str, *values: Value) -> None:
    runtime.write(formatted(runtime, "printf", pattern, values))
