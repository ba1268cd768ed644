from abc import abstractmethod
from collections.abc import Sequence
from typing import Annotated, Protocol

from ..core import Binds, Declares, Term, checks, expansion, fresh, primitives, sexp
from ._booleans import Booleans
from ._carrier import E, P
from ._coverage import check_matches
from ._functions import Functions
from ._let import Let
from ._lists import LIST, Constant
from ._matching import (
    HEAD,
    IS_CELL,
    IS_EMPTY,
    IS_LITERAL,
    NO_MATCH,
    TAIL,
    Testing,
    matcher_for,
    no_match,
)
from ._tuples import Tuples


@checks(check_matches, desugared=True)
@primitives(NO_MATCH, IS_LITERAL, IS_EMPTY, IS_CELL, HEAD, TAIL)
class Patterns(Functions[E], Let[E], Booleans[E], Tuples[E], Protocol[E, P]):
    """``match``, with patterns of the sort ``P`` that nest to any depth.

    A match that leaves out a case gets a `ProgramWarning` with an example, before anything runs.
    """

    @abstractmethod
    def match(self, subject: E, cases: Sequence[tuple[Annotated[P, Binds()], E | None, E]], /) -> E:
        """A case is a pattern, a guard or ``None``, and a body. The first that fits is taken."""

    @sexp("(list-of items ...)")
    def list_of(self, items: Sequence[E], /) -> E:
        """A list, for a language that has none of the other forms of `Lists`."""
        return self.prim(LIST, items)

    @abstractmethod
    @sexp("(wildcard)")
    def wildcard(self) -> P:
        """Matches anything."""

    @abstractmethod
    def name_pattern(self, name: Annotated[str, Declares()], /) -> P:
        """Matches anything, and names it. A pattern may have each name only once."""

    @abstractmethod
    def literal_pattern(self, value: Constant, /) -> P:
        """Matches what is ``equal?`` to a number, a string, a boolean, a symbol or void."""

    @abstractmethod
    @sexp("(tuple-pattern items ...)")
    def tuple_pattern(self, items: Annotated[Sequence[P], Declares()], /) -> P: ...

    @abstractmethod
    @sexp("(list-pattern items ...)")
    def list_pattern(self, items: Annotated[Sequence[P], Declares()], /) -> P: ...

    @abstractmethod
    def cons_pattern(
        self, head: Annotated[P, Declares()], tail: Annotated[P, Declares()], /
    ) -> P: ...

    @abstractmethod
    def or_pattern(self, left: Annotated[P, Declares()], right: Annotated[P, Declares()], /) -> P:
        """Matches if either side does, the left one first. Both must have the same names."""

    @abstractmethod
    def as_pattern(
        self, pattern: Annotated[P, Declares()], name: Annotated[str, Declares()], /
    ) -> P:
        """Matches as ``pattern`` does, and names the whole value."""

    @abstractmethod
    @sexp("(view-pattern test parts ...)")
    def view_pattern(self, test: E, parts: Sequence[tuple[E, Annotated[P, Declares()]]], /) -> P:
        """The general pattern, for yours to be sugar over.

        It calls the function ``test`` on the value. If that gives true, it calls the function of
        each part on the value, and matches the result against the part's pattern.
        """


@expansion(Patterns, "match")
def _match(
    g: Testing[Term], subject: Term, cases: Sequence[tuple[Term, Term | None, Term]]
) -> Term:
    name = fresh("subject")
    matchers = [matcher_for(g, pattern, name) for pattern, _, _ in cases]
    result = no_match(g, name)
    for matcher, (_, guard, body) in zip(reversed(matchers), reversed(cases), strict=True):
        result = matcher.case(guard, body, result)
    return g.let(name, subject, result)
