"""From tokens to the trees of a file's forms, or to an error that says what could have come."""

from typing import NamedTuple

from lark import Token, UnexpectedToken

from ...core import IncompleteInput, ParseError, Source, Span
from .._shared import Sexp, Word, shortened
from ._brackets import CLOSERS, open_bracket
from ._expecting import END, Expectations, described
from ._grammar import parser_of
from ._names import BINDABLE, BoundKeywords
from ._tokens import tokens
from ._warnings import warn_of_joined_lines

_SIGNS = frozenset({"OPERATOR", "STAR", "EQUALS"})
_ARGUMENT_STARTS = frozenset({"NAME", "LITERAL", "UNIT", "OPEN", "LEFT", "LAMBDA"})


class File(NamedTuple):
    forms: list[Sexp]
    puts_signs_first: bool
    """Whether it has anything like ``(+ a b)``."""
    keywords_as_names: set[Span]


def parsed(source: Source, language: type, outside: frozenset[str], by_line: bool) -> File:
    keywords = BoundKeywords(source, language, outside)
    known = set(keywords.words)
    parser = _Parser(source, language, keywords, by_line)
    try:
        file = parser.file()
        if keywords.words != known:  # in a letrec, a use may come before the binder
            parser = _Parser(source, language, keywords, by_line)
            file = parser.file()
    finally:  # the warning may explain the error
        for span in parser.joined_lines:
            warn_of_joined_lines(span)
    return file


class _Parser:
    """It feeds the tokens to Lark, and sees to what depends on lines or on Lark's state."""

    def __init__(
        self, source: Source, language: type, keywords: BoundKeywords, by_line: bool
    ) -> None:
        self._source = source
        self._language = language
        self._keywords = keywords
        self._by_line = by_line
        self._lark = parser_of(language).parse_interactive("")
        self._next = Expectations(self._lark.parser_state)
        self._accepted: list[Token] = []
        self._form_has_joined_line = False
        self.joined_lines: list[Span] = []
        """The first line of each form that looks like a form of its own."""

    def file(self) -> File:
        for token in tokens(self._source, self._language):
            if token in BINDABLE:
                token = self._keywords.classified(token, self._next.wants_a_binder())
            if self._accepted:
                self._mind_the_line(token)
            self._feed(token)
        if not self._accepted:
            return File([], False, set())
        try:
            whole = self._lark.feed_token(Token(END, ""))
        except UnexpectedToken:
            message = self._complaint("the end") + self._open_bracket()
            raise IncompleteInput(message, self._after_the_last()) from None
        return File(whole.items, self._puts_signs_first(), self._keywords.places)

    def _mind_the_line(self, token: Token) -> None:
        text = self._source.text
        span = _span_of(token, self._source)
        if self._by_line:
            if "\n" in text[self._accepted[-1].end_pos : span.start]:
                self._end_the_form()
        elif text[span.start - 1] == "\n":
            # The printer starts a line with "- b", so only "-b" is taken for a term.
            is_negation = token.type == "MINUS" and text[span.end : span.end + 1].strip()
            could_start_a_term = token.type in _ARGUMENT_STARTS or is_negation
            if token.type in ("LET", "LETREC") and self._is_after_a_form():
                self._end_the_form()  # it cannot be an argument
            elif could_start_a_term and not self._form_has_joined_line and self._is_after_a_form():
                self._form_has_joined_line = True
                self.joined_lines.append(span)

    def _is_after_a_form(self) -> bool:
        return self._accepted[-1].type != "SEPARATOR" and self._next.takes(END)

    def _end_the_form(self) -> None:
        """As if there were a ``;;``."""
        span = self._after_the_last()
        separator = Token("SEPARATOR", "", start_pos=span.start, end_pos=span.end)
        separator.value = Word(";;", span)
        self._feed(separator)

    def _feed(self, token: Token) -> None:
        try:
            self._lark.feed_token(token)
        except UnexpectedToken:
            found = f"`{shortened(token)}`" if token else "the end of the line"
            message = self._complaint(found) + (self._advice(token) or self._open_bracket())
            raise ParseError(message, _span_of(token, self._source)) from None
        self._accepted.append(token)
        if token.type == "SEPARATOR":
            self._form_has_joined_line = False

    def _after_the_last(self) -> Span:
        end = self._accepted[-1].end_pos or 0
        return Span(self._source, end, end)

    def _complaint(self, found: str) -> str:
        """Lark has reduced before it got stuck, so it must be brought to that place again."""
        lark = parser_of(self._language).parse_interactive("")
        for token in self._accepted:
            lark.feed_token(token)
        self._next = Expectations(lark.parser_state)
        wanted = described(self._next.terminals(), self._language)
        return f"syntax error: expected {wanted}, found {found}"

    def _open_bracket(self) -> str:
        if CLOSERS.isdisjoint(self._next.terminals()):
            return ""
        return f": {open_bracket(self._source, self._accepted)}"

    def _advice(self, refused: Token) -> str:
        last = self._accepted[-3:]
        if refused.type in ("ARROW", "VARIABLE") and "::" in last:
            return ": `::` builds a list, and a type is given as in (e : int)"
        is_new_form = refused.type in ("LET", "LETREC", "SEMICOLON") and self._next.takes(END)
        if is_new_form or (last and last[-1].type == "SEMICOLON" and self._next.takes("IN")):
            return ": write `;;` between the forms of a file"
        return ""

    def _puts_signs_first(self) -> bool:
        kinds = [token.type for token in self._accepted]
        return any(
            first == "OPEN" and second in _SIGNS and third != "CLOSE"
            for first, second, third in zip(kinds, kinds[1:], kinds[2:], strict=False)
        )


def _span_of(token: Token, source: Source) -> Span:
    return Span(source, token.start_pos or 0, token.end_pos or 0)
