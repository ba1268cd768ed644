"""The expressions and values of a language with first-class functions."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import TypeAlias

from tagless import parse
from tagless.languages import FAE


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


Expr: TypeAlias = Num | Var | Add | With | Fun | App


@dataclass(frozen=True)
class Closure:
    """A function as a value."""

    parameter: str
    body: Expr
    env: "Env"


Value: TypeAlias = int | Closure
Env: TypeAlias = Mapping[str, Value]


class Stuck(Exception):
    """No rule applies: the program is wrong."""


class _Trees:
    """The interpretation of FAE that builds the classes above."""

    num, var, add, let, fun, app = Num, Var, Add, With, Fun, App


def read(text: str) -> Expr:
    expr: Expr = parse(text, FAE)(_Trees())
    return expr
