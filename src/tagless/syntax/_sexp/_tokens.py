"""The tokens of s-expressions: words, literals, brackets and prefixes."""

import re
import sys
import unicodedata
from collections.abc import Iterator
from fractions import Fraction
from typing import TypeAlias

from ...base import Topic, Verbatim
from ...core import ParseError, Source, Span
from ...runtime import (
    NUMERAL,
    STRING_ESCAPES,
    barred,
    exact,
    is_code_point,
    parse_integer,
    symbol_text,
)
from .._shared import Dot, Literal, Word, has_literals, is_literal, literal_at, literal_value

Atom: TypeAlias = Word | Literal | Dot
Mark: TypeAlias = tuple[str, int]
"""A bracket, a quote or ``#;``, and where it starts."""

CLOSER_OF = {"(": ")", "[": "]", "{": "}"}
CLOSERS = frozenset(CLOSER_OF.values())

DASHES = str.maketrans("−–—‐‑", "-----")
"""Text from a slide or a word processor has these for a minus, and curly quotes."""
_CURLY_QUOTES = frozenset("‘’“”„")

STRING = r'"(?:[^"\\]|\\.)*+"|[“„](?:[^”“"\\]|\\.)*+[”“"]'
"""The pattern of a string literal."""
LINE_COMMENT = r";[^\n]*|\#(?:lang\b|!)[^\n]*"
ATOM = r"""(?:[^\s()\[\]{}"“”„,'`;|\\]+|\|[^|]*\||\\.)++"""
_TOKEN = re.compile(
    rf"""\s*+(?:
     (?P<line_comment>{LINE_COMMENT})
    |(?P<mark>[()\[\]{{}}'‘’]|\#;)
    |(?P<block_comment>\#\|)
    |(?P<string>{STRING})
    |(?P<atom>{ATOM})
    |(?P<stray>.))""",
    re.VERBOSE | re.DOTALL,
)
_ESCAPE = re.compile(
    r"""\\(?:
     (?P<hexadecimal>x[0-9a-fA-F]{1,2}|u[0-9a-fA-F]{1,4}|U[0-9a-fA-F]{1,8})
    |(?P<octal>[0-7]{1,3})
    |(?P<letter>.))""",
    re.VERBOSE | re.DOTALL,
)
_QUOTED_PART = re.compile(r"\|(?P<barred>[^|]*)\||\\(?P<escaped>.)", re.DOTALL)
_EXACT = re.compile(r"(?P<numerator>[+-]?[0-9]+)(?:/(?P<denominator>[0-9]+))?")
_DELIMITER = re.compile(r"""[\s()\[\]{}"“”„,'`;]|\Z""")
_COMMENT_EDGE = re.compile(r"#\||\|#")

BOOLEANS = {"#t": True, "#true": True, "#T": True, "#f": False, "#false": False, "#F": False}
_LETTER_ESCAPES = STRING_ESCAPES | {"\n": "", "'": "'", "“": "“", "”": "”"}
_UNSUPPORTED_MARKS = {"`": "quasiquote (`)", ",": "unquote (,)"}
_UNSUPPORTED_HASHES = {"#": "a vector", "#\\": "a character", "#:": "a keyword argument"}


def tokens(source: Source, position: int, end: int) -> Iterator[Atom | Mark]:
    seen: dict[str, Atom] = {}  # most atoms come many times
    may_be_literal = has_literals()
    while match := _TOKEN.match(source.text, position, end):
        kind = match.lastgroup or ""
        start, position = match.span(kind)
        if may_be_literal and (after := after_literal(source, start, end)):
            position = after
            span = Span(source, start, position)
            yield Literal(literal_value(span), span)
        elif kind == "mark":
            yield match[kind], start
        elif kind == "atom":
            text = match[kind]
            span = Span(source, start, position)
            if text not in seen:
                seen[text] = atom_of(text, span)
            yield seen[text].at(span)
        elif kind == "string":
            span = Span(source, start, position)
            yield Literal(string_value(span), span)
        elif kind == "block_comment":
            position = after_comment(source, start)
        elif kind == "stray":
            raise stray(match[kind], Span(source, start, position))


def after_literal(source: Source, start: int, end: int) -> int | None:
    """A kind's literal must end where a name would: ``1.5x`` is a name."""
    after = literal_at(source, start, end)
    return after if after and _DELIMITER.match(source.text, after, end) else None


def after_comment(source: Source, start: int) -> int:
    nesting = 0
    for edge in _COMMENT_EDGE.finditer(source.text, start):
        nesting += 1 if edge[0] == "#|" else -1
        if nesting == 0:
            return edge.end()
    opener = Span(source, start, start + len("#|"))
    raise ParseError("this comment is never closed: expected |#", opener)


def unbarred(text: str) -> str:
    """The name that a word with bars or backslashes stands for."""
    return _QUOTED_PART.sub(lambda part: part["escaped"] or part["barred"], text)


def check_printable(text: str, span: Span) -> None:
    if not text.isprintable():
        index = next(i for i, character in enumerate(text) if not character.isprintable())
        raise unexpected_character(text[index], Span(span.source, span.start + index, span.end))


def atom_of(text: str, span: Span) -> Atom:
    if "|" in text or ("\\" in text and not text.startswith("#\\")):
        return Word(unbarred(text), span)
    check_printable(text, span)
    if not text.isascii():
        text = text.translate(DASHES)
    if text[0] == "#" and not text.startswith("#%"):
        return _boolean(text, span)
    if text[0] in "0123456789+-.":
        if number := _EXACT.fullmatch(text):
            return _exact_number(number, span)
        if NUMERAL.fullmatch(text):
            raise inexact_number(text, span)
    return Dot(span) if text == "." else Word(sys.intern(text), span)


def _boolean(text: str, span: Span) -> Literal:
    """Racket has many literals that start with ``#``. We have only these."""
    if text in BOOLEANS:
        return Literal(BOOLEANS[text], span)
    what = _UNSUPPORTED_HASHES.get(text[:2], "this notation")
    shown = "#(" if text == "#" else text
    error = ParseError(f"{what} is not supported: {shown}", span)
    raise error._on(Topic.RACKET_NOTATION) if text[:2] in _UNSUPPORTED_HASHES else error


def _exact_number(number: re.Match[str], span: Span) -> Literal:
    numerator = parse_integer(number["numerator"])
    if number["denominator"] is None:
        return Literal(numerator, span)
    denominator = parse_integer(number["denominator"])
    if denominator == 0:
        raise ParseError(f"division by zero in {number[0]}", span)
    return Literal(exact(Fraction(numerator, denominator)), span)


def string_value(span: Span) -> str:
    """The string that the literal at ``span`` stands for."""

    def unescaped(escape: re.Match[str]) -> str:
        character = _character_for(escape)
        if character is None:
            place = Span(span.source, span.start + len('"') + escape.start(), span.end)
            raise ParseError(f"unknown escape {escape[0]} in a string", place)
        return character

    return _ESCAPE.sub(unescaped, span.text[1:-1])


def _character_for(escape: re.Match[str]) -> str | None:
    if escape["letter"]:
        return _LETTER_ESCAPES.get(escape["letter"])
    code = int(escape["octal"], 8) if escape["octal"] else int(escape["hexadecimal"][1:], 16)
    return chr(code) if is_code_point(code) else None


def name_text(name: str) -> str:
    """The token that reads as ``name``: itself if possible, else between bars."""
    if type(name) is Verbatim:
        return name
    is_read_as_it_is = (
        name.isprintable()
        and name.translate(DASHES) == name
        and _CURLY_QUOTES.isdisjoint(name)
        and not is_literal(name)
    )
    return symbol_text(name) if is_read_as_it_is else barred(name)


def describe_character(character: str) -> str:
    name = unicodedata.name(character, "a control character")
    return f"U+{ord(character):04X} ({name})"


def unexpected_character(character: str, span: Span) -> ParseError:
    return ParseError(f"unexpected character {describe_character(character)}", span)


def inexact_number(text: str, span: Span) -> ParseError:
    message = f"the inexact number {text} is not supported: write a fraction such as 3/4"
    return ParseError(message, span)._on(Topic.RACKET_NOTATION)


def stray(character: str, span: Span) -> ParseError:
    if character in _UNSUPPORTED_MARKS:
        error = ParseError(f"{_UNSUPPORTED_MARKS[character]} is not supported", span)
        return error._on(Topic.RACKET_NOTATION)
    if character in '"“„|':
        opener = character if character.isascii() else describe_character(character)
        what = "name" if character == "|" else "string"
        return ParseError(f"the {what} that starts with {opener} is never closed", span)
    return unexpected_character(character, span)
