"""The expressions and values of a language with recursion."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from functools import partial
from typing import Literal, TypeAlias

from tagless import parse
from tagless.languages import RCFAE


@dataclass(frozen=True)
class Num:
    """42"""

    value: int


@dataclass(frozen=True)
class Var:
    """x"""

    name: str


@dataclass(frozen=True)
class Arithmetic:
    """(operator left right)"""

    operator: Literal["+", "-", "*"]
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
class Letrec:
    """(letrec ((name value) ...) body)"""

    names: Sequence[str]
    values: Sequence["Expr"]
    body: "Expr"


Expr: TypeAlias = Num | Var | Arithmetic | If0 | With | Fun | App | Letrec


@dataclass(frozen=True)
class Closure:
    """A function as a value."""

    parameter: str
    body: Expr
    env: "Env"


Value: TypeAlias = int | Closure


@dataclass(eq=False)
class Cell:
    """The place of a variable's value, which is None until it is known."""

    value: Value | None = None


Env: TypeAlias = Mapping[str, Cell]


class Stuck(Exception):
    """No rule applies: the program is wrong."""


MakeLetrec: TypeAlias = Callable[[Sequence[str], Sequence[Expr], Expr], Expr]


class _Trees:
    """The interpretation that builds the classes above."""

    num, var, if0, let, fun, app = Num, Var, If0, With, Fun, App

    def __init__(self, letrec: MakeLetrec) -> None:
        self.letrec = letrec
        self.add = partial(Arithmetic, "+")
        self.sub = partial(Arithmetic, "-")
        self.mul = partial(Arithmetic, "*")


def read(text: str, letrec: MakeLetrec = Letrec) -> Expr:
    """The expression in ``text``. Each letrec in it is built by calling ``letrec``."""
    expr: Expr = parse(text, RCFAE)(_Trees(letrec))
    return expr
