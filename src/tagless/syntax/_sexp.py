"""From text to nested lists, symbols and literals, as Racket's ``read`` does."""

import re
import sys
import unicodedata
from fractions import Fraction
from typing import Any, NamedTuple

from ..core import IncompleteInput, ParseError, Source, Span
from ..runtime import NUMERAL, STRING_ESCAPES, active_kinds, exact, parse_integer
from ._literals import literal_at, literal_value

SYMBOL, LITERAL, LIST, DOTTED, BODY = "symbol", "literal", "list", "dotted", "body"


class Sexp(NamedTuple):
    """A dotted list holds its tail as its last item. A body is several forms in a row."""

    kind: str
    value: Any
    span: Span


STRING = r'"(?:[^"\\]|\\.)*+"|[“„](?:[^”“"\\]|\\.)*+[”“"]'
_TOKEN = re.compile(
    rf"""\s*+(?:(?P<comment>;[^\n]*|\#(?:lang\b|!)[^\n]*)
    |(?P<open>[(\[{{])|(?P<close>[)\]}}])
    |(?P<prefix>['‘’]|\#;)|(?P<block>\#\|)
    |(?P<string>{STRING})
    |(?P<atom>(?:[^\s()\[\]{{}}"“”„,'`;|\\]+|\|[^|]*\||\\.)++)
    |(?P<other>.))""",
    re.VERBOSE | re.DOTALL,
)
_ESCAPE = re.compile(
    r"\\(?:x([0-9a-fA-F]{1,2})|u([0-9a-fA-F]{1,4})|U([0-9a-fA-F]{1,8})|([0-7]{1,3})|(.))", re.DOTALL
)
_QUOTED_PART = re.compile(r"\|([^|]*)\||\\(.)", re.DOTALL)
_EXACT = re.compile(r"([+-]?[0-9]+)(?:/([0-9]+))?")
_DELIMITER = re.compile(r"""[\s()\[\]{}"“”„,'`;]|\Z""")
_COMMENT_EDGE = re.compile(r"#\||\|#")
_CLOSERS = {"(": ")", "[": "]", "{": "}"}
_BOOLEANS = {"#t": True, "#true": True, "#T": True, "#f": False, "#false": False, "#F": False}
_UNSUPPORTED = {"`": "quasiquote (`)", ",": "unquote (,)"}
DASHES = str.maketrans("−–—‐‑", "-----")


def describe_character(character: str) -> str:
    name = unicodedata.name(character, "a control character")
    return f"U+{ord(character):04X} ({name})"


def string_value(span: Span) -> str:
    def unescape(match: re.Match[str]) -> str:
        *hexadecimal, octal, letter = match.groups()
        if letter in ("\n", "'", "“", "”"):
            return str(letter.strip("\n"))
        if letter in STRING_ESCAPES:
            return STRING_ESCAPES[letter]
        code = int(octal, 8) if octal else int(next(filter(None, hexadecimal), "-1"), 16)
        if not 0 <= code <= sys.maxunicode or 0xD800 <= code <= 0xDFFF:
            place = Span(span.source, span.start + 1 + match.start(), span.end)
            raise ParseError(f"unknown escape {match[0]} in a string", place)
        return chr(code)

    return _ESCAPE.sub(unescape, span.text[1:-1])


def _atom(text: str, span: Span) -> Sexp:
    if "|" in text or ("\\" in text and not text.startswith("#\\")):
        return Sexp(SYMBOL, _QUOTED_PART.sub(lambda m: m[2] or m[1], text), span)
    if not text.isprintable():
        index = next(i for i, character in enumerate(text) if not character.isprintable())
        place = Span(span.source, span.start + index, span.end)
        raise ParseError(f"unexpected character {describe_character(text[index])}", place)
    if not text.isascii():
        text = text.translate(DASHES)
    if text[0] == "#" and not text.startswith("#%"):
        if text in _BOOLEANS:
            return Sexp(LITERAL, _BOOLEANS[text], span)
        kinds = {"#": "a vector", "#\\": "a character", "#:": "a keyword argument"}
        what = kinds.get(text[:2], "this notation")
        raise ParseError(f"{what} is not supported: {text if text != '#' else '#('}", span)
    if text[0] in "0123456789+-.":
        if match := _EXACT.fullmatch(text):
            numerator, denominator = parse_integer(match[1]), parse_integer(match[2] or "1")
            if denominator == 0:
                raise ParseError(f"division by zero in {text}", span)
            return Sexp(LITERAL, exact(Fraction(numerator, denominator)), span)
        if NUMERAL.fullmatch(text):
            message = f"the inexact number {text} is not supported: write a fraction such as 3/4"
            raise ParseError(message, span)
    return Sexp(DOTTED if text == "." else SYMBOL, sys.intern(text), span)


def _after_comment(source: Source, start: int) -> int:
    nesting = 0
    for edge in _COMMENT_EDGE.finditer(source.text, start):
        nesting += 1 if edge[0] == "#|" else -1
        if nesting == 0:
            return edge.end()
    raise ParseError("this comment is never closed: expected |#", Span(source, start, start + 2))


def _after_literal(source: Source, start: int, end: int) -> int | None:
    """A kind's literal must end where a name would: ``1.5x`` is a name."""
    after = literal_at(source, start, end)
    return after if after and _DELIMITER.match(source.text, after, end) else None


def _dotted(items: list[Sexp], span: Span) -> Sexp:
    dots = [i for i, item in enumerate(items) if item.kind is DOTTED and item.value == "."]
    if not dots:
        return Sexp(LIST, items, span)
    if dots != [len(items) - 2] or len(items) < 3:
        raise ParseError("a dot must come just before the last item of a list", items[dots[0]].span)
    tail = items[-1]
    if tail.kind is LIST and len(tail.value) <= 2:
        return Sexp(LIST, items[:-2] + tail.value, span)
    return Sexp(DOTTED, [*items[:-2], tail], span)


def _stray(character: str, span: Span) -> ParseError:
    if character in _UNSUPPORTED:
        return ParseError(f"{_UNSUPPORTED[character]} is not supported", span)
    if character in '"“„|':
        opener = character if character.isascii() else describe_character(character)
        what = "name" if character == "|" else "string"
        return ParseError(f"the {what} that starts with {opener} is never closed", span)
    return ParseError(f"unexpected character {describe_character(character)}", span)


def read_all(source: Source, position: int = 0, end: int = sys.maxsize) -> list[Sexp]:
    items: list[Sexp] = []
    unfinished: list[tuple[str, int, list[Sexp]]] = []  # open brackets and quotes, with siblings
    atoms: dict[str, tuple[str, Any]] = {}
    has_literals = bool(active_kinds().with_literals)
    while token := _TOKEN.match(source.text, position, end):
        kind = token.lastgroup or ""
        word, position = token[kind], token.end()
        start = position - len(word)
        if has_literals and (after := _after_literal(source, start, end)):
            kind, position = "literal", after
        if kind == "open" or kind == "prefix":
            unfinished.append((word, start, items))
            items = []
            continue
        if kind == "close":
            if not unfinished or _CLOSERS.get(unfinished[-1][0]) != word:
                problem = _wanted(unfinished[-1][0]) if unfinished else "no parenthesis is open"
                raise ParseError(f"unexpected {word}: {problem}", Span(source, start, position))
            _, start, siblings = unfinished.pop()
            span = Span(source, start, position)
            datum = _dotted(items, span) if "." in atoms else Sexp(LIST, items, span)
            items = siblings
        elif kind == "atom":
            span = Span(source, start, position)
            if word not in atoms:
                atoms[word] = _atom(word, span)[:2]
            datum = Sexp(*atoms[word], span)
        elif kind == "literal":
            span = Span(source, start, position)
            datum = Sexp(LITERAL, literal_value(span), span)
        elif kind == "string":
            span = Span(source, start, position)
            datum = Sexp(LITERAL, string_value(span), span)
        elif kind == "other":
            raise _stray(word, Span(source, start, position))
        else:
            position = _after_comment(source, start) if kind == "block" else position
            continue
        while unfinished and unfinished[-1][0] not in _CLOSERS:
            prefix, start, items = unfinished.pop()
            if datum[:2] == (DOTTED, "."):
                raise ParseError(f"unexpected dot: {_wanted(prefix)}", datum.span)
            if prefix == "#;":
                break
            quotation = [Sexp(SYMBOL, "quote", Span(source, start, start + 1)), datum]
            datum = Sexp(LIST, quotation, Span(source, start, position))
        else:
            items.append(datum)
    if unfinished:
        opener, start, _ = unfinished[-1]
        raise IncompleteInput(f"{_wanted(opener)}, found the end", Span(source, start, start + 1))
    return items


def _wanted(opener: str) -> str:
    if opener in _CLOSERS:
        return f"expected {_CLOSERS[opener]} to close the parenthesis {opener}"
    return f"expected a form after {opener}"
