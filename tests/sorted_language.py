"""A language with expressions, statements and patterns, for the tests of sorts."""

from abc import abstractmethod
from collections.abc import Callable, Sequence
from typing import Annotated, Protocol, TypeVar

from tagless.algebras import Booleans, Functions, Numbers
from tagless.core import Binds, BindsInRest, Declares, Refers, sexp

E = TypeVar("E")
S = TypeVar("S")
P = TypeVar("P")
X = TypeVar("X")
Y = TypeVar("Y")


class Commands(Protocol[X, Y]):
    @abstractmethod
    def say(self, value: X) -> Y: ...

    @abstractmethod
    def skip(self) -> Y: ...

    @abstractmethod
    def loop(self, condition: X, body: Y) -> Y: ...

    @abstractmethod
    def local(self, name: Annotated[str, Declares()], value: X) -> Y: ...

    @abstractmethod
    def procedure(
        self,
        name: Annotated[str, Declares("body")],
        parameter: Annotated[str, Binds("body")],
        body: X,
    ) -> Y: ...

    @abstractmethod
    @sexp("(scope statements ...)")
    def scope(self, statements: Annotated[Sequence[Y], BindsInRest()]) -> Y: ...

    @abstractmethod
    @sexp("(mutual statements ...)")
    def mutual(self, statements: Annotated[Sequence[Y], Binds("statements")]) -> Y: ...

    @abstractmethod
    def then(self, first: Annotated[Y, Declares("second")], second: Annotated[Y, Declares()]) -> Y:
        """Two statements, with all that both declare."""

    @abstractmethod
    def after(
        self, statements: Annotated[Sequence[Y], BindsInRest(), Binds("result")], result: X
    ) -> X: ...

    @abstractmethod
    def label(self, name: Annotated[str, Declares(namespace="label")]) -> Y: ...

    @abstractmethod
    def goto(self, name: Annotated[str, Refers("label")]) -> Y: ...

    @abstractmethod
    def each(self, items: X, body: Callable[[X], Y]) -> Y: ...


class Matching(Protocol[E, S, P]):
    @abstractmethod
    def named(self, name: Annotated[str, Declares()]) -> P: ...

    @abstractmethod
    def anything(self) -> P: ...

    @abstractmethod
    def equal_to(self, value: E) -> P: ...

    @abstractmethod
    @sexp("(all parts ...)")
    def all_(self, parts: Annotated[Sequence[P], Declares()]) -> P: ...

    @abstractmethod
    @sexp("(cases subject clauses ...)")
    def cases(self, subject: E, clauses: Sequence[tuple[Annotated[P, Binds()], E]]) -> E: ...

    @abstractmethod
    def where(self, body: E, pattern: Annotated[P, Binds("body")], value: E) -> E: ...

    @abstractmethod
    def unpack(self, pattern: Annotated[P, Declares()], value: E) -> S: ...


class Imp(
    Commands[E, S], Matching[E, S, P], Functions[E], Booleans[E], Numbers[E], Protocol[E, S, P]
):
    pass
