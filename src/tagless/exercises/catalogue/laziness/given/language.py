"""A language with functions and pairs, in which one can watch what is evaluated."""

from dataclasses import dataclass
from typing import Protocol, TypeAlias, TypeVar

from tagless import algebras, parse
from tagless.core import sexp
from tagless.languages import FAE

T = TypeVar("T")


@dataclass(frozen=True)
class Num:
    """42"""

    value: int


@dataclass(frozen=True)
class Var:
    """x"""

    name: str


@dataclass(frozen=True)
class Add:
    """(+ left right)"""

    left: "Expr"
    right: "Expr"


@dataclass(frozen=True)
class If0:
    """(if0 test then otherwise)"""

    test: "Expr"
    then: "Expr"
    otherwise: "Expr"


@dataclass(frozen=True)
class With:
    """(with (name value) body)"""

    name: str
    value: "Expr"
    body: "Expr"


@dataclass(frozen=True)
class Fun:
    """(lambda (parameter) body)"""

    parameter: str
    body: "Expr"


@dataclass(frozen=True)
class App:
    """(function argument)"""

    function: "Expr"
    argument: "Expr"


@dataclass(frozen=True)
class Note:
    """(note label body)"""

    label: int
    body: "Expr"


@dataclass(frozen=True)
class Cons:
    """(cons first second)"""

    first: "Expr"
    second: "Expr"


@dataclass(frozen=True)
class Car:
    """(car pair)"""

    pair: "Expr"


@dataclass(frozen=True)
class Cdr:
    """(cdr pair)"""

    pair: "Expr"


Expr: TypeAlias = Num | Var | Add | If0 | With | Fun | App | Note | Cons | Car | Cdr


class Stuck(Exception):
    """No rule applies: the program is wrong."""


class Noting(
    FAE[T],
    algebras.If0[T],
    algebras.Lists[T],
    algebras.Output[T],
    algebras.Sequencing[T],
    Protocol[T],
):
    """For the library's engines, a note is a number that is displayed."""

    @sexp("(note label body)")
    def note(self, label: int, body: T, /) -> T:
        return self.seq(self.display(self.num(label)), body)


class _Trees:
    """The interpretation that builds the classes above."""

    num, var, add, if0, let, fun, app = Num, Var, Add, If0, With, Fun, App
    note, cons, car, cdr = Note, Cons, Car, Cdr


def read(text: str) -> Expr:
    expr: Expr = parse(text, Noting)(_Trees())
    return expr
