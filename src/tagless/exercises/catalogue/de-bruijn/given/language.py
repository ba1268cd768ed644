"""Lambda terms, with names and without."""

from dataclasses import dataclass
from typing import TypeAlias

from tagless import parse
from tagless.algebras import Functions


@dataclass(frozen=True)
class Var:
    """x"""

    name: str


@dataclass(frozen=True)
class Fun:
    """(lambda (parameter) body)"""

    parameter: str
    body: "Named"


@dataclass(frozen=True)
class App:
    """(function argument)"""

    function: "Named"
    argument: "Named"


Named: TypeAlias = Var | Fun | App


@dataclass(frozen=True)
class Index:
    """A variable, as the number of lambdas between it and its own."""

    distance: int

    def __str__(self) -> str:
        return str(self.distance)


@dataclass(frozen=True)
class Lam:
    """A function, whose parameter has no name."""

    body: "Nameless"

    def __str__(self) -> str:
        return f"(λ {self.body})"


@dataclass(frozen=True)
class Call:
    function: "Nameless"
    argument: "Nameless"

    def __str__(self) -> str:
        return f"({self.function} {self.argument})"


Nameless: TypeAlias = Index | Lam | Call


class Unbound(Exception):
    """A name is neither bound nor in the context."""


class _Trees:
    """The interpretation that builds terms with names."""

    var, fun, app = Var, Fun, App


def read(text: str) -> Named:
    term: Named = parse(text, Functions)(_Trees())
    return term
