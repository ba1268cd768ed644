"""From tokens to the trees of a file's forms, or to an error that says what could have come."""

from typing import NamedTuple

from lark import Token, UnexpectedToken

from ...core import IncompleteInput, ParseError, Source, Span
from .._shared import Sexp, Word, keywords, shortened
from ._brackets import CLOSERS, lacks_a_closer, open_bracket
from ._equations import lost_definitions
from ._expecting import END, Expectations, described
from ._grammar import parser_of
from ._names import BINDABLE, BoundKeywords
from ._tokens import span_of, tokens
from ._warnings import joined_line, warn_of

_SIGNS = frozenset({"OPERATOR", "STAR", "EQUALS"})
_ARGUMENT_STARTS = frozenset({"NAME", "LITERAL", "UNIT", "OPEN", "LEFT", "LAMBDA"})
_ONLY_START_A_FORM = frozenset({"LET", "LETREC", "REC", "IF", "NOT"})
_BETWEEN_FORMS = ": write `;;` between the forms of a file"


class File(NamedTuple):
    forms: list[Sexp]
    puts_signs_first: bool
    """Whether it has anything like ``(+ a b)``."""
    keywords_as_names: set[Span]


def parsed(source: Source, language: type, outside: frozenset[str], by_line: bool) -> File:
    bound = BoundKeywords(source, language, outside)
    known = set(bound.words)
    parser = _Parser(source, language, bound, by_line)
    try:
        file = parser.file()
        if bound.words != known:  # in a letrec, a use may come before the binder
            parser = _Parser(source, language, bound, by_line)
            file = parser.file()
    finally:  # a warning may explain the error
        parser.warn(outside)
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
        self._joined_lines: list[Span] = []
        """The first line of each form that looks like a form of its own."""
        self._binders: set[str] = set()

    def file(self) -> File:
        for token in tokens(self._source, self._language):
            if token in BINDABLE:
                token = self._keywords.classified(token, self._next.wants_a_binder())
            if token.type == "NAME" and self._next.wants_a_binder():
                self._binders.add(token)
            if self._accepted:
                self._mind_the_line(token)
            self._feed(token)
        if not self._accepted:
            return File([], False, set())
        try:
            whole = self._lark.feed_token(Token(END, ""))
        except UnexpectedToken:
            message = self._complaint("the end") + self._advice_at_the_end()
            raise IncompleteInput(message, self._after_the_last()) from None
        return File(whole.items, self._puts_signs_first(), self._keywords.places)

    def warn(self, outside: frozenset[str]) -> None:
        def is_known(name: str) -> bool:
            return name in self._binders or name in outside or name in keywords(self._language)

        lost = list(lost_definitions(self._source, self._accepted, is_known))
        explained = {warning.span for warning in lost}
        warn_of(lost)
        warn_of(joined_line(span) for span in self._joined_lines if span not in explained)

    def _mind_the_line(self, token: Token) -> None:
        text = self._source.text
        span = span_of(token, self._source)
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
                self._joined_lines.append(span)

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
            message = self._complaint(found) + self._advice(token)
            raise ParseError(message, span_of(token, self._source)) from None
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

    def _advice_at_the_end(self) -> str:
        has_a_term = self._accepted[-1].type == "NAME" and self._is_after_a_definition()
        return _BETWEEN_FORMS if has_a_term else self._open_bracket()

    def _advice(self, refused: Token) -> str:
        last = self._accepted[-3:]
        if refused.type in ("ARROW", "VARIABLE") and "::" in last:
            return ": `::` builds a list, and a type is given as in (e : int)"
        if refused.type == "STAR" and self._source.text.startswith("*)", refused.start_pos):
            return ": a comment starts with `--`, and goes to the end of its line"
        if self._starts_a_form(refused) or self._is_after_a_definition():
            return _BETWEEN_FORMS
        if refused.type in CLOSERS or lacks_a_closer(tokens(self._source, self._language)):
            return self._open_bracket()
        return ""

    def _starts_a_form(self, refused: Token) -> bool:
        starts_a_line = self._source.text.endswith("\n", 0, refused.start_pos)
        is_a_start = refused.type in ("LET", "LETREC", "SEMICOLON") or (
            starts_a_line and refused.type in _ONLY_START_A_FORM
        )
        return is_a_start and self._next.takes(END)

    def _is_after_a_definition(self) -> bool:
        """In ``let a = 1; f a``, all after the ``;`` was taken for the start of another."""
        kinds = (token.type for token in reversed(self._accepted))
        last = next((kind for kind in kinds if kind != "NAME"), None)
        is_in_brackets = lacks_a_closer(self._accepted)
        return last == "SEMICOLON" and self._next.wants_a_binder() and not is_in_brackets

    def _puts_signs_first(self) -> bool:
        kinds = [token.type for token in self._accepted]
        return any(
            first == "OPEN" and second in _SIGNS and third != "CLOSE"
            for first, second, third in zip(kinds, kinds[1:], kinds[2:], strict=False)
        )
