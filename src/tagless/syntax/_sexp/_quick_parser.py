"""From text to a tree in one loop, for text without mistakes, dots or block comments.

It gives just what `tokens` and `nested` give, and leaves any other text to them.
"""

import re
from sys import intern

from ...core import ParseError, Source, Span
from .._shared import Dot, List, Literal, Sexp, Word, has_literals, literal_value
from ._tokens import ATOM, CLOSER_OF, LINE_COMMENT, STRING, after_literal, atom_of, string_value

TOKEN = re.compile(rf"[()\[\]{{}}'‘’]|{LINE_COMMENT}|\#[;|]|{STRING}|{ATOM}|\S", re.DOTALL)
_STARTS_UNUSUALLY = re.compile(r"[‘’“”„,`]|\#[;|]|[|\\\"]\Z").match
is_comment = re.compile(LINE_COMMENT).match
SIGNS = frozenset({"+", "-", "*", "/", "<", ">", "=", "<=", ">="})
MOST_DIGITS = 18  # `int` refuses a very long numeral

new = tuple.__new__  # which makes a `Span` in half the time


class Unusual(Exception):
    """The text is one for the general parser and reader."""


def plain_forms(source: Source, position: int, end: int) -> list[Sexp] | None:
    """The s-expressions from ``position`` up to ``end``, or ``None`` if the text is unusual."""
    try:
        return _forms(source, position, end)
    except (Unusual, ParseError):
        return None


def _forms(source: Source, end: int, limit: int) -> list[Sexp]:
    find = source.text.find
    may_be_literal = has_literals()
    names: dict[str, str] = {}  # most come many times
    with_quotes: dict[int, list[Sexp]] = {}
    items: list[Sexp] = []
    unfinished: list[tuple[list[Sexp], str, int]] = []  # the outer items, the closer, the start
    for token in TOKEN.findall(source.text, end, limit):
        start = find(token, end)
        end = start + len(token)
        if may_be_literal and (after := after_literal(source, start, limit)):
            if after != end:
                raise Unusual
            span = Span(source, start, end)
            items.append(Literal(literal_value(span), span))
        elif token in names:
            items.append(Word(names[token], new(Span, (source, start, end))))
        elif token in CLOSER_OF:
            unfinished.append((items, CLOSER_OF[token], start))
            items = []
        elif token in {")", "]", "}"}:
            if not unfinished:
                raise Unusual
            outer, closer, start = unfinished.pop()
            if token != closer:
                raise Unusual
            outer.append(List(items, new(Span, (source, start, end))))
            items = outer
        elif token in SIGNS or (token.isidentifier() and token.isascii()):
            names[token] = name = intern(token)
            items.append(Word(name, new(Span, (source, start, end))))
        elif token.isdigit() and token.isascii() and len(token) <= MOST_DIGITS:
            items.append(Literal(int(token), new(Span, (source, start, end))))
        elif token == "'":
            items.append(_Quote("quote", Span(source, start, end)))
            with_quotes[id(items)] = items
        elif not is_comment(token):
            atom = rare_atom(token, Span(source, start, end))
            if type(atom) is Word:
                names[token] = atom.text
            items.append(atom)
    if unfinished:
        raise Unusual
    for row in with_quotes.values():
        row[:] = _quoted(row)
    return items


def rare_atom(token: str, span: Span) -> Sexp:
    if _STARTS_UNUSUALLY(token):
        raise Unusual
    if token[0] == '"':
        return Literal(string_value(span), span)
    atom = atom_of(token, span)
    if type(atom) is Dot:
        raise Unusual
    return atom


class _Quote(Word):
    """A ``'`` that has not yet been joined to the form after it."""

    __slots__ = ()


def _quoted(row: list[Sexp]) -> list[Sexp]:
    last_first: list[Sexp] = []
    for item in reversed(row):
        if type(item) is _Quote:
            if not last_first:
                raise Unusual
            datum = last_first.pop()
            span = item.span._replace(end=datum.span.end)
            item = List([Word(item.text, item.span), datum], span)
        last_first.append(item)
    return last_first[::-1]
