from collections.abc import Mapping
from dataclasses import dataclass
from typing import TypeAlias

from language import Expr


@dataclass
class Thunk:
    """An expression that waits until its value is needed."""

    expr: Expr
    env: "Env"


@dataclass(frozen=True)
class Closure:
    """A function as a value."""

    parameter: str
    body: Expr
    env: "Env"


@dataclass(frozen=True)
class Pair:
    """What cons makes."""

    first: Thunk
    second: Thunk


Value: TypeAlias = int | Closure | Pair
Env: TypeAlias = Mapping[str, Thunk]


class Interpreter:
    def __init__(self, by_need: bool) -> None:
        self.by_need = by_need
        self.log: list[int] = []

    def evaluate(self, expr: Expr, env: Env) -> Value:
        raise NotImplementedError
