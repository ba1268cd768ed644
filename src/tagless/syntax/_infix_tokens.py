"""The tokens of the infix syntax. Which there are depends on the language."""

import re
from collections.abc import Iterator
from functools import cache

from lark import Token

from ..core import ParseError, Source, Span
from ..runtime import active_kinds, parse_integer
from ._infix_notation import BOOLEANS, NAME, SPELLINGS, compound_names, notation_of
from ._literals import literal_at, literal_value
from ._sexp import (
    DASHES,
    LITERAL,
    STRING,
    SYMBOL,
    Sexp,
    describe_character,
    read_all,
    string_value,
)

TERMINALS = {
    **{word: word.upper() for word in ("let", "letrec", "rec", "in", "if", "then", "else")},
    "(": "OPEN",
    ")": "CLOSE",
    "{": "BEGIN",
    "}": "END",
    "[": "LEFT",
    "]": "RIGHT",
    "λ": "LAMBDA",
    "\\": "LAMBDA",
    "→": "ARROW",
    "->": "ARROW",
    ".": "DOT",
    ":": "COLON",
    ",": "COMMA",
    ";": "SEMICOLON",
    "=": "EQUALS",
    ":=": "BECOMES",
    "!": "NOT",
    "-": "MINUS",
    "*": "STAR",
}
_ENDS = frozenset({"NAME", "LITERAL", "UNIT", "CLOSE", "RIGHT"})  # of an operand
_INSIDE_A_NAME = re.compile(r"\w\w")


@cache
def terminals_of(language: type) -> dict[str, str]:
    notation = notation_of(language)
    operators = dict.fromkeys([*notation.operators, *SPELLINGS], "OPERATOR")
    own = {word: f"WORD{i}" for i, word in enumerate(sorted(notation.words - operators.keys()))}
    return operators | own | TERMINALS


def _any_of(words: list[str]) -> str:
    return "|".join(map(re.escape, sorted(words, key=len, reverse=True)))


@cache
def _pattern(language: type) -> re.Pattern[str]:
    symbols = [word for word in terminals_of(language) if not re.fullmatch(NAME, word)]
    return re.compile(
        rf"""(?:\s|--[^\n]*)*+(?:(?P<string>{STRING})
        |(?P<inexact>[0-9]+\.[0-9]+)|(?P<number>[0-9]+)|(?P<unit>\(\s*\))
        |(?P<escape>`(?:{STRING}|\|[^|]*\||\\.|[^`])*+`)
        |(?P<word>(?:{_any_of(list(compound_names(language)))})(?!\w)|{NAME})
        |(?P<variable>['‘’]\w+)|(?P<symbol>{_any_of(symbols)})|(?P<other>.))""",
        re.VERBOSE | re.DOTALL,
    )


def _read(kind: str, text: str, span: Span, language: type) -> tuple[str, Sexp]:
    terminal = terminals_of(language).get(text)
    if kind in ("word", "symbol") and terminal:
        return terminal, Sexp(SYMBOL, text, span)
    if kind == "word" and text not in BOOLEANS:
        return "NAME", Sexp(SYMBOL, text, span)
    if kind in ("word", "number"):
        value = BOOLEANS[text] if kind == "word" else parse_integer(text)
        return "LITERAL", Sexp(LITERAL, value, span)
    if kind == "string":
        return "LITERAL", Sexp(LITERAL, string_value(span), span)
    if kind in ("unit", "variable"):
        return kind.upper(), Sexp(SYMBOL, "", span)
    if kind == "escape":
        forms = read_all(span.source, span.start + 1, span.end - 1)
        if len(forms) != 1:
            raise ParseError("expected one s-expression between the backquotes", span)
        return "NAME" if forms[0].kind is SYMBOL else "LITERAL", forms[0]
    if kind == "inexact":
        message = f"the inexact number {text} is not supported: write a fraction such as 3/4"
        raise ParseError(message, span)
    if text in '"“„`':
        raise ParseError(f"what starts with {describe_character(text)} is never closed", span)
    raise ParseError(f"unexpected character {describe_character(text)}", span)


def _after_literal(source: Source, start: int, end: int, follows_operand: bool) -> int | None:
    """Where a kind's literal ends, if it is no shorter than the token up to ``end``."""
    if follows_operand and source.text[start] in "+-.":
        return None  # x-1.5 is a subtraction, and λx.5 a function
    after = literal_at(source, start, len(source.text))
    is_whole = after and after >= end and not _INSIDE_A_NAME.match(source.text, after - 1)
    return after if is_whole else None


def tokens(source: Source, language: type) -> Iterator[Token]:
    """The value of each token is a piece of syntax with its place."""
    text, pattern, position = source.text.translate(DASHES), _pattern(language), 0
    has_literals, terminal = bool(active_kinds().with_literals), ""
    while match := pattern.match(text, position):
        kind, position = match.lastgroup or "", match.end()
        start = match.start(kind)
        if has_literals and (after := _after_literal(source, start, position, terminal in _ENDS)):
            span = Span(source, start, position := after)
            terminal, syntax = "LITERAL", Sexp(LITERAL, literal_value(span), span)
        else:
            terminal, syntax = _read(kind, match[kind], Span(source, start, position), language)
        token = Token(terminal, text[start:position], start_pos=start, end_pos=position)
        token.value = syntax
        yield token
