"""Cutting a text into the words and tokens of a language."""

import re
from collections.abc import Iterable, Iterator
from itertools import combinations
from typing import NamedTuple

from ...core import IncompleteInput, ParseError, Source, Span
from .._sexp import describe_character
from ._gathering import Form, Gathered, all_steps
from ._grammar import END_OF_TEXT, Grammar, token_terminal, word_terminal
from ._overlap import common_text
from ._template import Word
from ._tokens import Comment

COMMENT = "COMMENT"
_SPACE = re.compile(r"\s*")


class Lexeme(NamedTuple):
    terminal: str
    start: int
    end: int


def _any_of(words: Iterable[str]) -> re.Pattern[str]:
    """The longest that is there. A keyword is not the beginning of a longer word."""
    longest_first = sorted(words, key=len, reverse=True)
    patterns = [
        re.escape(word) + (r"(?!\w)" if word[-1].isalnum() else "") for word in longest_first
    ]
    return re.compile("|".join(patterns) or "(?!)")


class Lexer:
    def __init__(self, grammar: Grammar) -> None:
        self._gathered: Gathered = grammar.gathered
        brackets = [placing.form for each in grammar.brackets.values() for placing in each]
        self._words: dict[str, Form] = {}
        for form in self._gathered.forms + brackets:
            for step in all_steps(form.spellings):
                if isinstance(step, Word):
                    self._words.setdefault(step.text, form)
        self._comments = self._checked_comments()
        self._fixed = _any_of([*self._words, *self._comments])
        self._tokens = self._gathered.tokens
        self._patterns = [
            (re.compile(pattern), token_terminal(pattern)) for pattern in self._tokens
        ]
        for first, second in combinations(self._tokens, 2):
            if text := common_text(first, second):
                raise self._gathered.mistake(self._overlap(first, second, text))

    def _checked_comments(self) -> dict[str, Comment]:
        by_opener: dict[str, tuple[type, Comment]] = {}
        for feature, comment in self._gathered.comments:
            first, kept = by_opener.setdefault(comment.opener, (feature, comment))
            whose = f"the comment `{comment.opener}` of {feature.__name__} conflicts with"
            if kept != comment and feature not in first.__mro__:
                raise self._gathered.mistake(f"{whose} that of {first.__name__}")
            if comment.opener in self._words:
                raise self._gathered.mistake(f"{whose} {self._words[comment.opener]}")
        return {opener: comment for opener, (_, comment) in by_opener.items()}

    def _overlap(self, first: str, second: str, text: str) -> str:
        one, other = (self._tokens[pattern] for pattern in (first, second))
        return (
            f"{one[1]} conflicts with {other[1]}: `{text}` is both {one[0].description} and "
            f"{other[0].description}: change a pattern, or declare a Token with `default_for`"
        )

    def at(self, text: str, start: int) -> tuple[list[str], int]:
        """The terminals that match the most text there, and where that ends."""
        terminals: list[str] = []
        end = start
        for pattern, terminal in self._patterns:
            match = pattern.match(text, start)
            if match and match.end() > end:
                terminals, end = [terminal], match.end()
            elif match and match.end() == end > start:
                terminals.append(terminal)
        fixed = self._fixed.match(text, start)
        if fixed and fixed.end() >= end:
            is_comment = fixed[0] in self._comments
            return [COMMENT if is_comment else word_terminal(fixed[0])], fixed.end()
        return terminals, end

    def lexemes(self, source: Source) -> Iterator[Lexeme]:
        """The last is the end of the text, which is placed right after the token before it."""
        text = source.text
        position = last_end = 0
        while True:
            space = _SPACE.match(text, position)
            start = space.end() if space else position
            if start == len(text):
                yield Lexeme(END_OF_TEXT, last_end, last_end)
                return
            terminals, position = self.at(text, start)
            if len(terminals) != 1:
                raise self._fault(terminals, Span(source, start, max(position, start + 1)))
            if terminals[0] == COMMENT:
                position = _end_of_comment(self._comments[text[start:position]], source, start)
            else:
                last_end = position
                yield Lexeme(terminals[0], start, position)

    def _fault(self, terminals: list[str], span: Span) -> ParseError:
        if terminals:
            first, second, *_ = (each for each in self._tokens if token_terminal(each) in terminals)
            return ParseError(self._overlap(first, second, span.text), span)
        text = span.source.text
        for token, _ in self._tokens.values():
            begun = token.unfinished and re.compile(token.unfinished).match(text, span.start)
            if begun:
                can_go_on = re.compile(token.unfinished or "").fullmatch(text + "\n", span.start)
                kind = IncompleteInput if can_go_on else ParseError
                return kind(f"syntax error: {token.description} is never closed", span)
        shown = f"'{span.text}'" if span.text.isprintable() else describe_character(span.text)
        return ParseError(f"unexpected character {shown}", span)


def _end_of_comment(comment: Comment, source: Source, start: int) -> int:
    inside = start + len(comment.opener)
    if comment.closer is None:
        line_end = source.text.find("\n", inside)
        return len(source.text) if line_end < 0 else line_end
    marks = [comment.closer, comment.opener] if comment.nested else [comment.closer]
    pattern = re.compile("|".join([comment.skips or "(?!)", *map(re.escape, marks)]))
    depth = 1
    for mark in pattern.finditer(source.text, inside):
        if mark[0] in marks:
            depth += -1 if mark[0] == comment.closer else 1
        if depth == 0:
            return mark.end()
    message = f"syntax error: this comment is never closed: expected '{comment.closer}'"
    raise IncompleteInput(message, Span(source, start, inside))
