"""From tokens to nested lists, words and literals, as Racket's ``read`` does."""

import sys
from collections.abc import Iterable
from itertools import tee

from ...core import IncompleteInput, ParseError, Source, Span
from .._shared import Dot, Dotted, List, Sexp, Word
from ._indentation import extra_closer, missing_closer
from ._quick_parser import plain_forms
from ._tokens import CLOSER_OF, CLOSERS, Atom, Mark, tokens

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
        return f"expected {CLOSER_OF[self.mark]} to close the parenthesis {self.mark}"


def read_all(source: Source, position: int = 0, end: int = sys.maxsize) -> list[Sexp]:
    """The s-expressions in the text of ``source``, from ``position`` up to ``end``."""
    forms = plain_forms(source, position, end)
    return nested(source, tokens(source, position, end)) if forms is None else forms


def nested(source: Source, row: Iterable[Atom | Mark], *, infix_dots: bool = False) -> list[Sexp]:
    """The s-expressions that a row of tokens makes. ``infix_dots`` allows ``(a . -> . b)``."""
    whole = _Unfinished("", 0, is_prefix=False)
    stack = [whole]
    row, once_more = tee(row)  # for a look at the indentation, if the brackets do not match
    for token in row:
        if not isinstance(token, tuple):
            _add(token, stack)
            continue
        mark, start = token
        if mark not in CLOSERS:
            stack.append(_Unfinished(mark, start, mark not in CLOSER_OF))
            continue
        if CLOSER_OF.get(stack[-1].mark) != mark:
            raise _unexpected(Span(source, start, start + 1), stack, once_more)
        opened = stack.pop()
        span = Span(source, opened.start, start + 1)
        if not opened.has_dot:
            _add(List(opened.items, span), stack)
        else:
            infix = _infix(opened.items, span) if infix_dots else None
            _add(infix or _dotted(opened.items, span), stack)
    if stack[-1] is not whole:
        raise _never_closed(source, stack, once_more)
    return whole.items


def _never_closed(
    source: Source, stack: list[_Unfinished], row: Iterable[Atom | Mark]
) -> IncompleteInput:
    _whole, outermost, *_ = stack
    innermost = stack[-1]
    message = f"{innermost.wanted()}, found the end"
    if not innermost.is_prefix:
        hint = missing_closer(source, row, outermost.start, len(source.text))
        message += f": {hint}" if hint else ""
    return IncompleteInput(message, Span(source, innermost.start, innermost.start + 1))


def _unexpected(closer: Span, stack: list[_Unfinished], row: Iterable[Atom | Mark]) -> ParseError:
    source, end = closer.source, closer.start
    _whole, *unfinished = stack
    hint = None
    if not unfinished:
        problem = "no parenthesis is open"
        hint = extra_closer(source, row, end)
    elif (innermost := unfinished[-1]).is_prefix:
        problem = innermost.wanted()
    else:
        opener = Span(source, innermost.start, innermost.start + 1)
        problem = f"{innermost.wanted()} at {opener.line}:{opener.column}"
        row, again = tee(row)
        hint = missing_closer(source, row, unfinished[0].start, end)
        hint = hint or extra_closer(source, again, end)
    message = f"unexpected {closer.text}: {problem}"
    return ParseError(f"{message}: {hint}" if hint else message, closer)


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


def _infix(items: list[Sexp], span: Span) -> Sexp | None:
    """The item between two dots moves to the front."""
    match [index for index, item in enumerate(items) if type(item) is Dot]:
        case [first, second] if first > 0 and second == first + 2 and second < len(items) - 1:
            return List([items[first + 1], *items[:first], *items[second + 1 :]], span)
    return None


def has_hash_prefix(sexp: Sexp) -> bool:
    """``#(1)`` is read as a list of ``#`` and ``(1)``, but must not be taken for one."""
    return sexp.span.source.text.startswith("#", sexp.span.start)


def _dotted(items: list[Sexp], span: Span) -> Sexp:
    dots = [item for item in items if type(item) is Dot]
    if len(items) < 3 or dots != [items[-2]]:
        raise ParseError("a dot must come just before the last item of a list", dots[0].span)
    *front, _, tail = items
    # Only a short tail is spliced in, or a chain of dots would take quadratic time.
    if type(tail) is List and len(tail.items) <= 2 and not has_hash_prefix(tail):
        return List(front + tail.items, span)
    return Dotted([*front, tail], span)
