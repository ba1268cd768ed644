"""Generated pieces of Python. Each can be built into a value, and shown in a counterexample."""

from collections.abc import Callable, Iterator
from functools import partial
from itertools import repeat
from typing import NamedTuple

from hypothesis import assume

from ._aliases import Opaque

_MAX_CALLS = 2000  # choice over choice takes doubly exponential time


class Scope(NamedTuple):
    values: dict[str, Opaque]
    """Of the variables."""
    fuel: Iterator[bool]
    """One item for each call that the whole piece of code may still make."""


class Code(NamedTuple):
    """Python text, and what it gives for the values of its variables."""

    text: str
    build: Callable[[Scope], Opaque]

    def value(self) -> Opaque:
        """What it gives, if it has no free variable."""
        return self.build(Scope({}, repeat(True, _MAX_CALLS)))

    def __repr__(self) -> str:
        return self.text


def constant(value: object, text: str | None = None) -> Code:
    return Code(text or repr(value), lambda _: value)


def variable(name: str) -> Code:
    return Code(name, lambda scope: scope.values[name])


def application(function: Code, *arguments: Code) -> Code:
    def build(scope: Scope) -> Opaque:
        return function.build(scope)(*[argument.build(scope) for argument in arguments])

    listed = ", ".join(argument.text for argument in arguments)
    return Code(f"{function.text}({listed})", build)


def call(name: str, function: Callable[..., object], *arguments: Code) -> Code:
    """A call of a known function, which is shown as ``name``."""
    return application(constant(function, name), *arguments)


def abstraction(name: str, body: Code) -> Code:
    def apply(scope: Scope, value: object) -> Opaque:
        assume(next(scope.fuel, False))  # an example that runs out is left out
        return body.build(Scope({**scope.values, name: value}, scope.fuel))

    return Code(f"lambda {name}: {body.text}", lambda scope: partial(apply, scope))


def as_handler(function: Code) -> Code:
    """A function of a number, made to take any error. Option's ``None`` counts as 0."""

    def build(scope: Scope) -> Callable[[int | None], Opaque]:
        of_number = function.build(scope)
        return lambda error: of_number(error or 0)

    return Code(function.text, build)
