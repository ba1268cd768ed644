"""The tokens of the infix syntax. Which there are depends on the language."""

import re
from collections.abc import Iterable, Iterator
from functools import cache
from itertools import pairwise

from lark import Token

from ...core import ParseError, Source, Span
from ...runtime import parse_integer
from .._sexp import (
    DASHES,
    STRING,
    describe_character,
    inexact_number,
    read_all,
    string_value,
    unexpected_character,
)
from .._shared import Literal, Sexp, Word, has_literals, literal_at, literal_value
from ._notation import BOOLEANS, KEYWORDS, NAME, SYNONYMS, compound_names, notation_of

_TERMINALS = {
    **{word: word.upper() for word in KEYWORDS},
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
_OPERAND_ENDS = frozenset({"NAME", "LITERAL", "UNIT", "CLOSE", "RIGHT"})
_INSIDE_A_NAME = re.compile(r"\w\w")


@cache
def terminals_of(language: type) -> dict[str, str]:
    """What the grammar calls each fixed word and symbol."""
    notation = notation_of(language)
    operators = dict.fromkeys([*notation.operators, *SYNONYMS], "OPERATOR")
    own = {word: f"WORD{i}" for i, word in enumerate(sorted(notation.words - operators.keys()))}
    has_two_semicolons = any((";", ";") in pairwise(form.words) for form in notation.forms)
    separator = {} if has_two_semicolons else {";;": "SEPARATOR"}
    return separator | operators | own | _TERMINALS


def span_of(token: Token, source: Source) -> Span:
    return Span(source, token.start_pos or 0, token.end_pos or 0)


def _any_of(words: Iterable[str]) -> str:
    """A pattern that matches the longest of them."""
    return "|".join(map(re.escape, sorted(words, key=len, reverse=True)))


@cache
def _pattern(language: type) -> re.Pattern[str]:
    symbols = [word for word in terminals_of(language) if not re.fullmatch(NAME, word)]
    return re.compile(
        rf"""(?:\s|--[^\n]*)*+(?:
         (?P<string>{STRING})
        |(?P<inexact>[0-9]+\.[0-9]+)
        |(?P<number>[0-9]+)
        |(?P<unit>\(\s*\))
        |(?P<backquoted>`(?:{STRING}|\|[^|]*\||\\.|[^`])*+`)
        |(?P<word>(?:{_any_of(compound_names(language))})(?!\w)|{NAME})
        |(?P<type_variable>['‘’]\w+)
        |(?P<symbol>{_any_of(symbols)})
        |(?P<stray>.))""",
        re.VERBOSE | re.DOTALL,
    )


def tokens(source: Source, language: type) -> Iterator[Token]:
    """The value of each token is a piece of syntax with its place."""
    text = source.text.translate(DASHES)
    pattern = _pattern(language)
    terminals = terminals_of(language)
    may_be_literal = has_literals()
    position = 0
    terminal = ""
    syntax: Sexp
    while match := pattern.match(text, position):
        kind = match.lastgroup or ""
        start, position = match.span(kind)
        if may_be_literal and (after := _after_literal(source, start, position, terminal)):
            position = after
            span = Span(source, start, position)
            terminal = "LITERAL"
            syntax = Literal(literal_value(span), span)
        else:
            terminal, syntax = _read(kind, match[kind], Span(source, start, position), terminals)
        token = Token(terminal, text[start:position], start_pos=start, end_pos=position)
        token.value = syntax
        yield token


def _after_literal(source: Source, start: int, end: int, previous: str) -> int | None:
    """Where a kind's literal ends, if it is no shorter than the token up to ``end``."""
    if previous in _OPERAND_ENDS and source.text[start] in "+-.":
        return None  # x-1.5 is a subtraction, and λx.5 a function
    after = literal_at(source, start, len(source.text))
    if after is None or after < end or _INSIDE_A_NAME.match(source.text, after - 1):
        return None
    return after


def _read(kind: str, text: str, span: Span, terminals: dict[str, str]) -> tuple[str, Sexp]:
    """The terminal and the syntax for what the group ``kind`` of the pattern has matched."""
    match kind:
        case "word" | "symbol" if text in terminals:
            return terminals[text], Word(text, span)
        case "word" if text in BOOLEANS:
            return "LITERAL", Literal(BOOLEANS[text], span)
        case "word":
            return "NAME", Word(text, span)
        case "number":
            return "LITERAL", Literal(parse_integer(text), span)
        case "string":
            return "LITERAL", Literal(string_value(span), span)
        case "unit":
            return "UNIT", Word("", span)  # as a binder, it binds nothing
        case "type_variable":
            return "VARIABLE", Word("", span)  # a type is read from its text
        case "backquoted":
            sexp = _backquoted(span)
            return "NAME" if type(sexp) is Word else "LITERAL", sexp
        case "inexact":
            raise inexact_number(text, span)
    if text in '"“„`':
        raise ParseError(f"what starts with {describe_character(text)} is never closed", span)
    raise unexpected_character(text, span)


def _backquoted(span: Span) -> Sexp:
    forms = read_all(span.source, span.start + 1, span.end - 1)
    if len(forms) != 1:
        raise ParseError("expected one s-expression between the backquotes", span)
    return forms[0]
