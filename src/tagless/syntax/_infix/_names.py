"""``True``, ``False`` and ``if`` are keywords, unless a program binds them."""

from contextlib import suppress
from functools import cached_property

from lark import Token

from ...core import ParseError, Source, Span
from .._shared import Word
from ._brackets import CLOSERS, OPENERS
from ._notation import BOOLEANS
from ._tokens import tokens

BINDABLE = frozenset({*BOOLEANS, "if"})


class BoundKeywords:
    """Those that a text binds anywhere become names in all of it. The reader knows their scope."""

    def __init__(self, source: Source, language: type, outside: frozenset[str]) -> None:
        self._source = source
        self._language = language
        self.words = set(BINDABLE & outside)
        self.places: set[Span] = set()
        """Where one became a name. One between backquotes was a name all along."""

    def classified(self, token: Token, is_binder: bool) -> Token:
        """``token``, which is one of those keywords, or else a name with its text."""
        word = str(token)
        if is_binder:
            self.words.add(word)
        elif word not in self.words or token.start_pos in self._conditionals:
            return token
        name = Token("NAME", word, start_pos=token.start_pos, end_pos=token.end_pos)
        name.value = Word(word, token.value.span)
        self.places.add(name.value.span)
        return name

    @cached_property
    def _conditionals(self) -> set[int | None]:
        """Where each ``if`` starts that has a ``then``, which goes with the nearest one."""
        found = set()
        waiting: list[list[Token]] = [[]]  # for each open bracket
        with suppress(ParseError):  # the parser reports it, when it gets there
            for token in tokens(self._source, self._language):
                if token.type in OPENERS:
                    waiting.append([])
                elif token.type in CLOSERS and len(waiting) > 1:
                    waiting.pop()
                elif token.type == "IF":
                    waiting[-1].append(token)
                elif token.type == "THEN" and waiting[-1]:
                    found.add(waiting[-1].pop().start_pos)
        return found
