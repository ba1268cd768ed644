"""The language and its judgement. These patterns match the five kinds of term:

case Term("num", (number,)):
case Term("var", (name,)):
case Term("add", (left, right)):
case Term("if0", (condition, zero, other)):
case Term("let", (name, value, body)):
"""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Protocol, TypeAlias, TypeVar

from tagless import Term, parse, show
from tagless.algebras import If0
from tagless.languages import WAE

T = TypeVar("T")
Environment: TypeAlias = Mapping[str, int]


class Branching(WAE[T], If0[T], Protocol[T]):
    """Numbers, variables, ``+``, ``with`` and ``if0``."""


@dataclass(frozen=True)
class Evaluates:
    environment: Environment
    term: Term
    value: int

    def __repr__(self) -> str:
        bindings = ", ".join(f"{name}={value}" for name, value in self.environment.items())
        return f"{bindings or '∅'} ⊢ {show(self.term)} ⇓ {self.value}"


def evaluates(text: str, value: int, /, **environment: int) -> Evaluates:
    """``evaluates("(+ x 2)", 3, x=1)`` is x=1 ⊢ (+ x 2) ⇓ 3."""
    return Evaluates(environment, parse(text, Branching), value)
