"""Printing, and ``format``."""

import re
from collections.abc import Sequence
from functools import partial

from ...core import DomainError, Runtime, Text, Value
from .._data import ANYTHING, EOF, STRING, Mode, text_of
from .._expanding import RACKET, Constant
from ._strings import joined

_DIRECTIVE = re.compile(r"~(\s[^\S\n]*\n?[^\S\n]*|.?)", re.DOTALL)
_MODES = {"a": Mode.DISPLAY, "s": Mode.WRITE, "v": Mode.PRINT}
_PLAIN = {"n": "\n", "%": "\n", "~": "~"}


def _show(mode: Mode, end: str, runtime: Runtime, value: Value) -> None:
    runtime.write(text_of(runtime, value, mode) + end)


for _mode in _MODES.values():
    RACKET.function(_mode.value, ANYTHING, effect=True)(partial(_show, _mode, ""))
    RACKET.function(f"{_mode.value}ln", ANYTHING, effect=True)(partial(_show, _mode, "\n"))
RACKET.function("newline", effect=True)(lambda runtime: runtime.write("\n"))
RACKET.add("eof", Constant(EOF))
RACKET.function("eof-object?", ANYTHING, total=True)(lambda value: value is EOF)


def formatted(runtime: Runtime, who: str, pattern: str, values: Sequence[Value]) -> Text:
    """What ``format`` gives. ``who`` is blamed for a mistake."""
    pieces = _DIRECTIVE.split(pattern)
    remaining = iter(values)
    wanted = sum(tag.lower() in _MODES for tag in pieces[1::2])
    if wanted != len(values):
        raise DomainError(f"{who}: format string requires {wanted} arguments, given {len(values)}")
    for index in range(1, len(pieces), 2):
        tag = pieces[index].lower()
        pieces[index] = (
            text_of(runtime, next(remaining), _MODES[tag]) if tag in _MODES else _PLAIN.get(tag, "")
        )
    return joined(runtime, *pieces)


@RACKET.function("format", STRING, rest=ANYTHING, effect=True)
def _format(runtime: Runtime, pattern: str, *values: Value) -> Text:
    return formatted(runtime, "format", pattern, values)


@RACKET.function("printf", STRING, rest=ANYTHING, effect=True)
def _printf(runtime: Runtime, pattern: str, *values: Value) -> None:
    runtime.write(formatted(runtime, "printf", pattern, values))
