"""Racket's tokens. Beyond those of plain s-expressions: floats, characters, keywords, prefixes."""

import re
from collections.abc import Iterator
from typing import NamedTuple

from ...core import (
    DomainError,
    IncompleteInput,
    ParseError,
    Source,
    Span,
    UnsupportedFeature,
    Value,
)
from ...syntax import (
    BOOLEANS,
    DASHES,
    STRING,
    Atom,
    Dot,
    Literal,
    Mark,
    Word,
    after_comment,
    check_printable,
    shortened,
    stray,
    string_value,
    unbarred,
)
from .._data import Keyword, read_character, read_number

_TOKEN = re.compile(
    rf"""\s*+(?:
     (?P<line_comment>;[^\n]*|\#![ /][^\n]*)
    |(?P<mark>[()\[\]{{}}'‘’`]|,@?|\#[;&'`]|\#,@?|\#(?:hash(?:eqv?)?)?(?=[(\[{{]))
    |(?P<block_comment>\#\|)
    |(?P<character>\#\\(?:[^\W_]{{2,}}|.))
    |(?P<string>{STRING})
    |(?P<atom>(?:[^\s()\[\]{{}}"“”„,'`;|\\]+|\|[^|]*\||\\.)++)
    |(?P<stray>.))""",
    re.VERBOSE | re.DOTALL,
)
_UNSUPPORTED = {
    "#rx": "a regular expression",
    "#px": "a regular expression",
    "#": "a byte string",
    "#s": "a prefab struct",
    "#lang": "a `#lang` line that is not at the start",
}


class Spelling(NamedTuple):
    """The ways in which the readers of the teaching languages differ."""

    exact_decimals: bool = False
    folds_case: bool = False


def tokens(source: Source, position: int, spelling: Spelling) -> Iterator[Atom | Mark]:
    while match := _TOKEN.match(source.text, position):
        kind = match.lastgroup or ""
        start, position = match.span(kind)
        span = Span(source, start, position)
        if kind == "mark":
            yield match[kind], start
        elif kind == "atom":
            yield _atom(span, spelling)
        elif kind == "string":
            yield Literal(string_value(span), span)
        elif kind == "character":
            yield Literal(_character(span), span)
        elif kind == "block_comment":
            position = after_comment(source, start)
        elif kind == "stray" and match[kind] == '"':  # a REPL then asks for the string's next line
            raise IncompleteInput(stray(match[kind], span).message, span)
        elif kind == "stray":
            raise stray(match[kind], span)


def _character(span: Span) -> Value:
    character = read_character(span.text.removeprefix("#\\"))
    if character is None:
        raise ParseError(f"there is no character {shortened(span.text)}", span)
    return character


def _atom(span: Span, spelling: Spelling) -> Atom:
    text = span.text
    if text.startswith("#:"):
        return Literal(Keyword(unbarred(text.removeprefix("#:"))), span)
    if "|" in text or "\\" in text:
        return Word(unbarred(text), span)
    check_printable(text, span)
    if (number := _number(text.translate(DASHES), span, spelling)) is not None:
        return Literal(number, span)
    if text in BOOLEANS:
        return Literal(BOOLEANS[text], span)
    if text.startswith("#") and not text.startswith("#%"):
        what = _UNSUPPORTED.get(text, f"the notation {shortened(text)}")
        raise UnsupportedFeature(f"{what} is not supported", span)
    if text == ".":
        return Dot(span)
    if text.translate(DASHES) == "-":
        return Word("-", span)
    return Word(text.lower() if spelling.folds_case else text, span)


def _number(text: str, span: Span, spelling: Spelling) -> Value:
    if text[0] not in "0123456789+-.#":
        return None
    try:
        return read_number(text, exact_decimals=spelling.exact_decimals)
    except DomainError as error:
        raise ParseError(error.message, span) from None
