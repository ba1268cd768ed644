"""Where the indentation suggests that a closing bracket is missing, or is one too many.

People indent as they mean to nest. So the fault is likely to lie just before the first line whose
indentation disagrees with the brackets.
"""

import re
from collections.abc import Iterable, Iterator
from typing import NamedTuple

from ...core import Source, Span
from .._shared import Sexp, Word
from ._tokens import CLOSER_OF, CLOSERS, Atom, Mark, tokens

_INDENTED_LINE = re.compile(r"\n[ \t]+\S")
_TAB_WIDTH = 8
_MAY_HANG = {"lambda", "λ", "fun", "let/cc", "shift", "reset", "begin", "cond", "let", "with"}
"""Such a form often starts in the middle of a line, and has its body further to the left."""


class _Placed(NamedTuple):
    """A token, and where it stands on the page."""

    text: str
    """Empty, unless it is a mark or a word."""
    is_mark: bool
    start: int
    line: int
    last_line: int
    column: int
    indent: int
    """That of its line."""
    begins_line: bool

    @property
    def opens(self) -> bool:
        return self.is_mark and self.text in CLOSER_OF

    @property
    def closes(self) -> bool:
        return self.is_mark and self.text in CLOSERS


def _placed(source: Source, row: Iterable[Atom | Mark], end: int) -> Iterator[_Placed]:
    """The tokens that start before ``end``."""
    line, column, indent, position = 1, 0, 0, 0
    last_line = 0
    for token in row:
        if isinstance(token, tuple):
            text, start = token
            lines_inside = 0
        else:
            text, start = token.text if type(token) is Word else "", token.span.start
            lines_inside = token.span.text.count("\n")
        if start >= end:
            return
        passed = source.text[position:start]
        _, line_end, rest = passed.rpartition("\n")
        line += passed.count("\n")
        column = (0 if line_end else column) + len(rest.expandtabs(_TAB_WIDTH))
        position = start
        begins_line = line > last_line
        if begins_line:
            indent = column
        last_line = line + lines_inside
        is_mark = isinstance(token, tuple)
        yield _Placed(text, is_mark, start, line, last_line, column, indent, begins_line)


class _Open(NamedTuple):
    bracket: _Placed
    column: int
    """Where its form starts: at the bracket, or at a quote before that."""
    may_hang: bool

    def should_end_before(self, token: _Placed) -> bool:
        if self.may_hang and token.column != self.column:
            return token.column <= self.bracket.indent
        return token.column <= self.column


def _opened(placed: list[_Placed], index: int, all_may_hang: bool) -> _Open:
    bracket = placed[index]
    if all_may_hang:  # as in infix, where only the indentation of its line counts
        return _Open(bracket, bracket.indent, may_hang=False)
    column = bracket.column
    before = placed[index - 1] if index else bracket
    is_prefix = before.is_mark and not (before.opens or before.closes)
    if is_prefix and not bracket.begins_line:
        column = before.column
    head = placed[index + 1].text if index + 1 < len(placed) else ""
    return _Open(bracket, column, head in _MAY_HANG and not bracket.begins_line)


def missing_closer(
    source: Source, row: Iterable[Atom | Mark], start: int, end: int, all_may_hang: bool = False
) -> str | None:
    """For the form that begins at ``start``, and is still open at ``end``."""
    placed = [token for token in _placed(source, row, end) if token.start >= start]
    stack: list[_Open] = []
    for index, token in enumerate(placed):
        if token.closes:
            stack.pop()
            continue
        if token.begins_line and stack and stack[-1].should_end_before(token):
            place = f"at the end of line {placed[index - 1].last_line}, before line {token.line}"
            return f"{_missing(stack[-1], source)} {place}"
        if token.opens:
            stack.append(_opened(placed, index, all_may_hang))
    is_at_the_end = end >= len(source.text)
    if is_at_the_end and stack and placed[0].line != placed[-1].last_line:
        return f"{_missing(stack[-1], source)} at the end of line {placed[-1].last_line}"
    return None


def late_closer(forms: list[Sexp], mistake: Span) -> str | None:
    """For a malformed form whose brackets match: people add a missing one at the very end."""
    for form in forms:
        source, start, end = form.span
        if start <= mistake.start < end and _INDENTED_LINE.search(source.text, start, end):
            return missing_closer(source, tokens(source, start, end), start, end)
    return None


def _missing(unclosed: _Open, source: Source) -> str:
    bracket = unclosed.bracket
    place = Span(source, bracket.start, bracket.start + 1)
    opener = f"the {bracket.text} at {place.line}:{place.column}"
    return f"the indentation suggests that {opener} lacks its {CLOSER_OF[bracket.text]}"


def extra_closer(source: Source, row: Iterable[Atom | Mark], end: int) -> str | None:
    """For a closing bracket at ``end`` that has nothing of its kind to close."""
    placed = list(_placed(source, row, end))
    margin = min((token.indent for token in placed), default=0)
    stack: list[_Placed] = []
    just_closed: _Placed | None = None
    suspect: _Placed | None = None
    for index, token in enumerate(placed):
        if token.begins_line and not stack and token.column == margin:
            suspect = None  # a new form begins, so the earlier ones were only untidy
        elif token.begins_line and not token.closes and just_closed and not suspect:
            least_indent = 1 if just_closed.begins_line else 2
            if token.column >= just_closed.column + least_indent:
                suspect = placed[index - 1]
        just_closed = stack.pop() if token.closes else None
        if token.opens:
            stack.append(token)
    if suspect is None:
        return None
    return f"the indentation suggests that line {suspect.line} ends in one {suspect.text} too many"
