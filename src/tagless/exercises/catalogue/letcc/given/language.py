from collections.abc import Callable, Mapping
from dataclasses import dataclass
from typing import Protocol, TypeAlias, TypeVar

from tagless.algebras import If0
from tagless.languages import FAELetcc

T = TypeVar("T")


class Jumping(FAELetcc[T], If0[T], Protocol[T]):
    """Numbers, +, if0, let, functions and let/cc."""


@dataclass(frozen=True)
class Answer:
    """How the whole run ends. It is no value, so mypy notices a forgotten continuation."""

    result: "Value"


Value: TypeAlias = "int | Procedure"
Env: TypeAlias = Mapping[str, Value]
Continuation: TypeAlias = Callable[[Value], Answer]
Meaning: TypeAlias = Callable[[Env, Continuation], Answer]


@dataclass(frozen=True)
class Procedure:
    call: Callable[[Value, Continuation], Answer]


def as_number(value: Value) -> int:
    if not isinstance(value, int):
        raise TypeError("a procedure is used as a number")
    return value


def as_procedure(value: Value) -> Procedure:
    if not isinstance(value, Procedure):
        raise TypeError(f"the number {value} is called")
    return value
