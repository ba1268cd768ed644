"""Which bracket is still open at a syntax error, and where its partner probably belongs."""

from collections.abc import Iterable
from contextlib import suppress

from lark import Token

from ...core import ParseError, Source, Span
from .._sexp import Atom, Mark, missing_closer
from .._shared import Word
from ._tokens import span_of

OPENERS = frozenset({"OPEN", "LEFT", "BEGIN"})
CLOSERS = frozenset({"CLOSE", "RIGHT", "END"})
_BRACKETS = OPENERS | CLOSERS


def lacks_a_closer(row: Iterable[Token]) -> bool:
    still_open = 0
    with suppress(ParseError):  # what comes after a bad token cannot be known
        for token in row:
            if token.type in OPENERS:
                still_open += 1
            elif token.type in CLOSERS:
                still_open -= 1
    return still_open > 0


def open_bracket(source: Source, accepted: list[Token]) -> str:
    """For an error after the tokens ``accepted``, where a closing bracket could have come."""
    row: list[Atom | Mark] = []
    still_open: list[Span] = []
    for token in accepted:
        span = span_of(token, source)
        row.append((span.text, span.start) if token.type in _BRACKETS else Word("", span))
        if token.type in OPENERS:
            still_open.append(span)
        elif token.type in CLOSERS:
            still_open.pop()
    bracket = still_open[-1]
    hint = missing_closer(source, row, bracket.start, span.end, all_may_hang=True)
    return hint or f"the {bracket.text} at {bracket.line}:{bracket.column} is still open"
