"""Generated pieces of Python. Each can be built into a value, and shown in a counterexample."""

from collections.abc import Callable
from functools import partial
from typing import NamedTuple

from .._aliases import Opaque
from ._watchdog import progress


class OutOfFuel(BaseException):
    """An example is too much work. It is no ``Exception``, so that no monad catches it."""


class Fuel:
    """Counts the steps of one example. Choice over choice takes doubly exponential time."""

    def __init__(self, steps: int) -> None:
        self.left = steps

    def metered(self, function: Callable[[Opaque], Opaque]) -> Callable[[Opaque], Opaque]:
        def step(value: object) -> Opaque:
            progress.made = True
            self.left -= 1
            if self.left < 0:
                raise OutOfFuel
            return function(value)

        return step


class Scope(NamedTuple):
    values: dict[str, Opaque]
    """Of the variables."""
    fuel: Fuel


class Code(NamedTuple):
    """Python text, and what it gives for the values of its variables."""

    text: str
    build: Callable[[Scope], Opaque]

    def value(self, fuel: Fuel) -> Opaque:
        """What it gives, if it has no free variable."""
        return self.build(Scope({}, fuel))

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
        return body.build(Scope({**scope.values, name: value}, scope.fuel))

    text = f"lambda {name}: {body.text}"
    return Code(text, lambda scope: scope.fuel.metered(partial(apply, scope)))


def listing(items: list[Code]) -> Code:
    text = ", ".join(item.text for item in items)
    return Code(f"[{text}]", lambda scope: [item.build(scope) for item in items])


def conditional(test: Code, then: Code, otherwise: Code) -> Code:
    def build(scope: Scope) -> Opaque:
        return then.build(scope) if test.build(scope) else otherwise.build(scope)

    return Code(f"({then.text} if {test.text} else {otherwise.text})", build)
