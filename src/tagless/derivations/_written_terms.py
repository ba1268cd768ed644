"""The terms in a written derivation."""

import re
from collections.abc import Callable, Iterable, Iterator

from ..base import visible
from ..core import LimitExceeded, ParseError, Span, TaglessError, Term
from ..runtime import values_in_infix
from ..syntax import Syntax, SyntaxChoice, parse
from ..terms import free_keys
from ..textbook import Full
from ._brackets import part, unquoted
from ._legend import Legend
from ._plain import term_text

_LEFT_OUT = re.compile(r"…|(?<![\w.])\.\.\.|#<")
_DATUM = re.compile(r"(?<![\w'`])'")
_SPACE = re.compile(r"\s+")
_NEEDS_NO_SPACE = "()[]{},"


class Abridged(ParseError):
    """A text leaves something out, so it can only be compared with what is expected."""


def squeezed(text: str) -> str:
    """Without the spaces that make no difference."""
    pieces = []
    done = 0
    for space in _SPACE.finditer(unquoted(text)):
        start, end = space.span()
        neighbours = text[start - 1 : start] + text[end : end + 1]
        pieces.append(text[done:start])
        if not any(neighbour in _NEEDS_NO_SPACE for neighbour in neighbours):
            pieces.append(" ")
        done = end
    return ("".join(pieces) + text[done:]).replace("...", "…")


class TermReader:
    """``prepare`` turns a term as it is parsed into one that the rules know."""

    def __init__(
        self, language: type, syntax: SyntaxChoice, prepare: Callable[[Term], Term]
    ) -> None:
        self.syntax: SyntaxChoice = syntax
        self.legend = Legend(syntax)
        self._prepare = prepare
        # Sugar may leave forms that the language lacks, or that its own syntax cannot write.
        notations: list[tuple[type, SyntaxChoice]] = [(language, syntax)]
        if isinstance(syntax, Syntax):
            notations += [(language, "sexp"), (Full, "sexp")]
        elif language is not Full:
            notations.append((Full, syntax))
        self._notations = notations

    def is_printed(self, text: Span, term: Term) -> bool:
        """Whether it is what `derive` writes for ``term``, which may leave parts out."""
        printed = visible(self.legend.term(term))
        if text.text == printed or squeezed(text.text) == squeezed(printed):
            return True
        with values_in_infix():
            return text.text == visible(term_text(term, self.syntax))

    def readings(self, text: Span, bound: Iterable[str] = ()) -> Iterator[Term]:
        """What the text may mean. If it means nothing, that is an error."""
        if found := _LEFT_OUT.search(unquoted(text.text)):
            message = "a part is left out here: write it, or give the whole as `program = …` below"
            raise Abridged(message, part(text, found.start()))
        if not text.text:
            raise ParseError("a term is missing here", text)
        names = list(bound)
        errors = []
        for language, syntax in self._notations:
            try:
                term = parse(text.text, language, syntax=syntax, bound=names)
                if term.op.kind == "module" and "" in term.args[0]:
                    raise ParseError("expected one term, found several")
                yield self._prepare(term)
            except LimitExceeded:
                raise
            except TaglessError as error:
                is_inside = error.span is not None and error.span.source.text == text.text
                error.span = part(text, error.span.start) if error.span and is_inside else text
                errors.append(error)
        if len(errors) == len(self._notations):
            if self.syntax == "infix" and (datum := _DATUM.search(unquoted(text.text))):
                message = "in infix, write a list as [1, 2], or a quotation between backquotes"
                raise Abridged(message, part(text, datum.start()))
            raise errors[0]

    def read(self, text: Span, bound: Iterable[str] = ()) -> Term:
        """The reading that leaves the fewest names unexplained."""
        return min(self.readings(text, bound), key=lambda term: len(free_keys(term)))
