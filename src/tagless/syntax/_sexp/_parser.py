"""From tokens to nested lists, words and literals, as Racket's ``read`` does."""

import sys
from collections.abc import Iterable

from ...core import IncompleteInput, ParseError, Source, Span
from .._shared import Dot, Dotted, List, Sexp, Word
from ._tokens import Atom, Mark, tokens

_CLOSER_OF = {"(": ")", "[": "]", "{": "}"}
_CLOSERS = frozenset(_CLOSER_OF.values())
_PREFIX_WORDS = dict.fromkeys("'‘’", "quote")
_PREFIX_WORDS |= {"`": "quasiquote", ",": "unquote", ",@": "unquote-splicing"}
"""``'x`` is ``(quote x)``. Any other prefix is its own word, as the ``#`` of a vector is."""


class _Unfinished:
    """An open bracket, or a prefix that waits for its form, with what has come after it."""

    __slots__ = ("has_dot", "is_prefix", "items", "mark", "start")

    def __init__(self, mark: str, start: int, is_prefix: bool) -> None:
        self.mark = mark
        self.start = start
        self.is_prefix = is_prefix
        self.items: list[Sexp] = []
        self.has_dot = False

    def wanted(self) -> str:
        if self.is_prefix:
            return f"expected a form after {self.mark}"
        return f"expected {_CLOSER_OF[self.mark]} to close the parenthesis {self.mark}"


def read_all(source: Source, position: int = 0, end: int = sys.maxsize) -> list[Sexp]:
    """The s-expressions in the text of ``source``, from ``position`` up to ``end``."""
    return nested(source, tokens(source, position, end))


def nested(source: Source, row: Iterable[Atom | Mark]) -> list[Sexp]:
    """The s-expressions that a row of tokens makes."""
    whole = _Unfinished("", 0, is_prefix=False)
    stack = [whole]
    for token in row:
        if not isinstance(token, tuple):
            _add(token, stack)
            continue
        mark, start = token
        if mark not in _CLOSERS:
            stack.append(_Unfinished(mark, start, mark not in _CLOSER_OF))
            continue
        opened = stack.pop()
        if _CLOSER_OF.get(opened.mark) != mark:
            problem = "no parenthesis is open" if opened is whole else opened.wanted()
            raise ParseError(f"unexpected {mark}: {problem}", Span(source, start, start + 1))
        span = Span(source, opened.start, start + 1)
        _add(_dotted(opened.items, span) if opened.has_dot else List(opened.items, span), stack)
    innermost = stack[-1]
    if innermost is not whole:
        place = Span(source, innermost.start, innermost.start + 1)
        raise IncompleteInput(f"{innermost.wanted()}, found the end", place)
    return whole.items


def _add(sexp: Sexp, stack: list[_Unfinished]) -> None:
    """Put a finished form into the innermost list, after the prefixes have had their way."""
    while stack[-1].is_prefix:
        prefix = stack.pop()
        if type(sexp) is Dot:
            raise ParseError(f"unexpected dot: {prefix.wanted()}", sexp.span)
        if prefix.mark == "#;":  # which comments out one form
            return
        source = sexp.span.source
        place = Span(source, prefix.start, prefix.start + len(prefix.mark))
        word = Word(_PREFIX_WORDS.get(prefix.mark, prefix.mark), place)
        sexp = List([word, sexp], Span(source, prefix.start, sexp.span.end))
    innermost = stack[-1]
    innermost.items.append(sexp)
    if type(sexp) is Dot:
        innermost.has_dot = True


def _dotted(items: list[Sexp], span: Span) -> Sexp:
    dots = [item for item in items if type(item) is Dot]
    if len(items) < 3 or dots != [items[-2]]:
        raise ParseError("a dot must come just before the last item of a list", dots[0].span)
    *front, _, tail = items
    # Only a short tail is spliced in, or a chain of dots would take quadratic time.
    if type(tail) is List and len(tail.items) <= 2:
        return List(front + tail.items, span)
    return Dotted([*front, tail], span)
