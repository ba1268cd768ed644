"""Judgements as text. What many of them share, such as an environment, is written once."""

from abc import ABC, abstractmethod
from collections.abc import Callable, Iterator

from ..core import Term
from ..syntax import SyntaxChoice, abridged_text


class Legend:
    def __init__(self, syntax: SyntaxChoice) -> None:
        self._syntax = syntax
        self._names: dict[int, str] = {}
        self._named: list[tuple[object, Callable[[], str]]] = []
        self._terms: dict[int, tuple[Term, str]] = {}

    def term(self, term: Term) -> str:
        if id(term) not in self._terms:
            self._terms[id(term)] = term, abridged_text(term, 80, self._syntax)
        return self._terms[id(term)][1]

    def name(self, letter: str, thing: object, meaning: Callable[[], str]) -> str:
        if id(thing) not in self._names:
            self._named.append((thing, meaning))
            self._names[id(thing)] = f"{letter}{len(self._named)}"
        return self._names[id(thing)]

    def definitions(self) -> Iterator[str]:
        for thing, meaning in self._named:  # a meaning may name more things
            yield f"{self._names[id(thing)]} = {meaning()}"

    def judgement(self, judgement: object) -> str:
        return judgement._text(self) if isinstance(judgement, Described) else str(judgement)


class Described(ABC):
    """A judgement that has terms or environments in it."""

    @abstractmethod
    def _text(self, legend: Legend) -> str: ...

    def __repr__(self) -> str:
        return self._text(Legend("sexp"))
