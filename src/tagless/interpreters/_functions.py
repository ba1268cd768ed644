"""Clauses for names and functions. They need a Reader, for the environment."""

from collections.abc import Callable, Sequence
from typing import Any, Generic, final

from ..algebras import FUNCTIONS, FirstOrder, Functions, Let, Recursion, Variables
from ..base import qualified
from ..core import Environment, Foreign, Procedure, Span, Value
from ..runtime import Cell, Extend, arity_mismatch, declare, not_a_function, value_getter
from ._base import Evaluation, HasReader, M, Meaning


@final
class Closure(Procedure, Generic[M]):
    __slots__ = ("body", "env", "parameter")

    def __init__(self, parameter: str, body: Meaning[M], env: Environment) -> None:
        self.parameter = parameter
        self.body = body
        self.env = env


@final
class Continuation(Procedure, Generic[M]):
    __slots__ = ("resume",)

    def __init__(self, resume: Callable[[Value], Meaning[M]]) -> None:
        self.resume = resume


class EvalVariables(Evaluation[M], HasReader[M], Variables[Meaning[M]]):
    _extend: Extend = Environment

    def var(self, name: str, /) -> Meaning[M]:
        return self.reader.try_map(value_getter(name, self.span), self.reader.ask())

    def binding(self, name: str, value: Value, body: Meaning[M]) -> Meaning[M]:
        """Evaluate ``body`` with ``name`` bound to ``value``."""
        return self.reader.local(lambda env: self._extend(name, value, env), body)

    def _argument(self, expression: Meaning[M]) -> Meaning[M]:
        """What a name gets bound to. By value, that is the value of the expression."""
        return expression

    def _enter(self, env: Environment, body: Meaning[M], span: Span | None) -> Meaning[M]:
        """Evaluate a function's body. Each call passes here, so the limits are checked here."""
        self.runtime.step(span)
        self._metered.call(span)
        return self.reader.local(lambda _: env, body)

    def _initialise(self, cell: Cell, value: Value) -> Meaning[M]:
        """Tie a recursive knot. Without a store, the environment is patched in place."""
        cell.value = value
        return self.monad.unit(None)


class EvalLet(EvalVariables[M], Let[Meaning[M]]):
    def let(self, name: str, value: Meaning[M], body: Meaning[M], /) -> Meaning[M]:
        return self.monad.bind(self._argument(value), lambda v: self.binding(name, v, body))


class EvalFunctions(EvalVariables[M], Functions[Meaning[M]]):
    def fun(self, parameter: str, body: Meaning[M], /) -> Meaning[M]:
        return self.reader.asks(lambda env: Closure(parameter, body, env))

    def app(self, function: Meaning[M], argument: Meaning[M], /) -> Meaning[M]:
        return self.monad.bind2(function, self._argument(argument), self.caller())

    def caller(self) -> Callable[[Value, Value], Meaning[M]]:
        """How the current node applies a function value to an argument."""
        span, enter, extend = self.span, self._enter, self._extend

        def call(function: Any, argument: Value) -> Meaning[M]:
            if type(function) is Closure:
                return enter(
                    extend(function.parameter, argument, function.env), function.body, span
                )
            if type(function) is Continuation:
                return enter(_NO_BINDINGS, function.resume(argument), span)
            if isinstance(function, Foreign):
                return self._reading(lambda: function.call(argument, span))
            return self.monad.fail(not_a_function(function, span))

        return call


_NO_BINDINGS = Environment.empty()


class EvalRecursion(EvalFunctions[M], EvalLet[M], Recursion[Meaning[M]]):
    def letrec(
        self, names: Sequence[str], values: Sequence[Meaning[M]], body: Meaning[M], /
    ) -> Meaning[M]:
        return self._define(names, values, body)

    def _define(
        self, names: Sequence[str], values: Sequence[Meaning[M]], body: Meaning[M]
    ) -> Meaning[M]:
        m = self.monad

        def from_index(index: int, cells: dict[str, Environment]) -> Meaning[M]:
            if index == len(names):
                return body

            def store(value: Value) -> Meaning[M]:
                stored = self._initialise(cells[name], value) if name else m.unit(None)
                return m.bind(stored, lambda _: from_index(index + 1, cells))

            name = names[index]
            return m.bind(values[index], store)

        def start(outer: Environment) -> Meaning[M]:
            env, cells = declare(names, outer, self._extend)
            return self.reader.local(lambda _: env, from_index(0, cells))

        return m.bind(self.reader.ask(), start)


class EvalFirstOrder(EvalVariables[M], FirstOrder[Meaning[M]]):
    """Functions live in the environment under names that no variable can have."""

    def functions(
        self,
        names: Sequence[str],
        parameters: Sequence[Sequence[str]],
        bodies: Sequence[Meaning[M]],
        body: Meaning[M],
        /,
    ) -> Meaning[M]:
        keys = [qualified(name, FUNCTIONS) for name in names]

        def define(outer: Environment) -> Environment:
            env, cells = declare(keys, outer, self._extend)
            for key, own_parameters, own_body in zip(keys, parameters, bodies, strict=True):
                cells[key].value = own_parameters, own_body, env
            return env

        return self.reader.local(define, body)

    def call(self, name: str, arguments: Sequence[Meaning[M]], /) -> Meaning[M]:
        m, span = self.monad, self.span

        def enter(function: Any, values: list[Value]) -> Meaning[M]:
            parameters, body, env = function
            if len(parameters) != len(values):
                return m.fail(arity_mismatch(name, len(parameters), len(values), span))
            return self._enter_with(env, parameters, values, body, span)

        found = m.try_map(value_getter(qualified(name, FUNCTIONS), span), self.reader.ask())
        return m.bind2(found, m.sequence(map(self._argument, arguments)), enter)

    def _enter_with(
        self,
        env: Environment,
        parameters: Sequence[str],
        values: Sequence[Value],
        body: Meaning[M],
        span: Span | None,
    ) -> Meaning[M]:
        for parameter, value in zip(parameters, values, strict=True):
            env = self._extend(parameter, value, env)
        self.runtime.step(span, max(len(values) - 1, 0))  # as many steps as the curried call
        return self._enter(env, body, span)
