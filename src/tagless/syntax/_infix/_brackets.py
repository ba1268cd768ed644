"""Which bracket is still open at a syntax error, and where its partner probably belongs."""

from lark import Token

from ...core import Source, Span
from .._sexp import Atom, Mark, missing_closer
from .._shared import Word

_OPENERS = frozenset({"OPEN", "LEFT", "BEGIN"})
CLOSERS = frozenset({"CLOSE", "RIGHT", "END"})
_BRACKETS = _OPENERS | CLOSERS


def open_bracket(source: Source, accepted: list[Token]) -> str:
    """For an error after the tokens ``accepted``, where a closing bracket could have come."""
    row: list[Atom | Mark] = []
    still_open: list[Span] = []
    for token in accepted:
        span = Span(source, token.start_pos or 0, token.end_pos or 0)
        row.append((span.text, span.start) if token.type in _BRACKETS else Word("", span))
        if token.type in _OPENERS:
            still_open.append(span)
        elif token.type in CLOSERS:
            still_open.pop()
    bracket = still_open[-1]
    hint = missing_closer(source, row, bracket.start, span.end, all_may_hang=True)
    return hint or f"the {bracket.text} at {bracket.line}:{bracket.column} is still open"
