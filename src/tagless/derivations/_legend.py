"""Judgements as text. What many of them share, such as an environment, is written once."""

from abc import ABC, abstractmethod
from collections.abc import Callable, Iterator
from typing import NamedTuple

from ..core import Term
from ..syntax import SyntaxChoice
from ._plain import term_text


class _Entry(NamedTuple):
    name: str
    meaning: Callable[[], str]


class Legend:
    """Writes the judgements of one derivation, and lists the names that it gave out for them."""

    def __init__(self, syntax: SyntaxChoice) -> None:
        self._syntax: SyntaxChoice = syntax
        self._entries: list[_Entry] = []
        self._names: dict[int, str] = {}
        self._term_texts: dict[int, str] = {}
        self._kept: list[object] = []  # both tables go by id, which only a live object keeps

    def term(self, term: Term) -> str:
        if id(term) not in self._term_texts:
            self._kept.append(term)
            self._term_texts[id(term)] = term_text(term, self._syntax)
        return self._term_texts[id(term)]

    def name(self, letter: str, thing: object, meaning: Callable[[], str]) -> str:
        """A name such as ``η1`` for ``thing``. Its ``meaning`` is asked for by `definitions`."""
        if id(thing) not in self._names:
            name = f"{letter}{len(self._entries) + 1}"
            self._kept.append(thing)
            self._names[id(thing)] = name
            self._entries.append(_Entry(name, meaning))
        return self._names[id(thing)]

    def definitions(self) -> Iterator[str]:
        for name, meaning in self._entries:  # a meaning may add entries, and the loop gets to them
            yield f"{name} = {meaning()}"

    def judgement(self, judgement: object) -> str:
        return judgement._text(self) if isinstance(judgement, Described) else str(judgement)


class Described(ABC):
    """A judgement that has terms or environments in it."""

    @abstractmethod
    def _text(self, legend: Legend) -> str:
        """For subclasses to write. It has an underscore because some of them are public."""

    def __repr__(self) -> str:
        return self._text(Legend("sexp"))
