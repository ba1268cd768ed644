"""Clauses for functions and recursion. They need a Reader, for the environment."""

from collections.abc import Callable, Sequence
from typing import Any, Generic, TypeVar, final

from ...algebras import Functions, Recursion
from ...core import Environment, Foreign, Procedure, Value, not_a_function
from .._base import Meaning
from ._variables import EvalLet, EvalVariables

M = TypeVar("M")

_NO_BINDINGS = Environment.empty()


@final
class Closure(Procedure, Generic[M]):
    """A function, with the environment that it was made in."""

    __slots__ = ("body", "env", "nest", "parameter")

    def __init__(
        self, parameter: str, body: Meaning[M], env: Environment, nest: Any = None
    ) -> None:
        self.parameter = parameter
        self.body = body
        self.env = env
        self.nest = nest
        """Only for speed: see `_fusion`. It is Any, since clauses use only public names."""


@final
class Continuation(Procedure, Generic[M]):
    """A continuation of the monad, as a value that a program can call."""

    __slots__ = ("resume",)

    def __init__(self, resume: Callable[[Value], Meaning[M]]) -> None:
        self.resume = resume


class EvalFunctions(EvalVariables[M], Functions[Meaning[M]]):
    """The clauses for `Functions`, by value and with lexical scope. They need ``reader``."""

    def fun(self, parameter: str, body: Meaning[M], /) -> Meaning[M]:
        return self.reader.asks(lambda env: Closure(parameter, body, env))

    def app(self, function: Meaning[M], argument: Meaning[M], /) -> Meaning[M]:
        return self.monad.bind2(function, self._argument(argument), self.caller())

    def caller(self) -> Callable[[Value, Value], Meaning[M]]:
        """How the current node applies a function value to an argument.

        Ask for it in the clause itself, where ``self.span`` is still the place of that node.
        """
        span = self.span
        enter, extend = self._enter, self._extend  # looked up once, and not in every call

        def call(function: Value, argument: Value) -> Meaning[M]:
            if type(function) is Closure:
                env = extend(function.parameter, argument, function.env)
                return enter(env, function.body, span)
            if type(function) is Continuation:
                return enter(_NO_BINDINGS, function.resume(argument), span)
            if isinstance(function, Foreign):
                return call_foreign(function, argument)
            return self.monad.fail(not_a_function(function, span))

        def call_foreign(function: Foreign, argument: Value) -> Meaning[M]:
            return self._reading(lambda: function.call(argument, span))

        return call


class EvalRecursion(EvalFunctions[M], EvalLet[M], Recursion[Meaning[M]]):
    """The clause for `Recursion`. It needs ``reader``."""

    def letrec(
        self, names: Sequence[str], values: Sequence[Meaning[M]], body: Meaning[M], /
    ) -> Meaning[M]:
        return self._define(names, values, body)

    def _define(
        self, names: Sequence[str], values: Sequence[Meaning[M]], body: Meaning[M]
    ) -> Meaning[M]:
        """Declare all the names, and then give each its value in turn."""
        m = self.monad

        def from_index(index: int, cells: dict[str, Environment]) -> Meaning[M]:
            if index == len(names):
                return body
            name = names[index]

            def store(value: Value) -> Meaning[M]:
                stored = self._initialise(cells[name], value) if name else m.unit(None)
                return m.bind(stored, lambda _: from_index(index + 1, cells))

            return m.bind(values[index], store)

        def start(outer: Environment) -> Meaning[M]:
            env, cells = outer.declare(names, self._extend)
            return self.reader.local(lambda _: env, from_index(0, cells))

        return m.bind(self.reader.ask(), start)
