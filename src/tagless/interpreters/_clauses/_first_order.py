"""Clauses for functions that are not values. They need a Reader, for the environment."""

from collections.abc import Sequence
from typing import Generic, NamedTuple, TypeVar

from ...algebras import FirstOrder
from ...core import Environment, Span, Value, arity_mismatch, signature
from .._base import Meaning
from ._variables import EvalVariables

M = TypeVar("M")

_CALLED_NAME, _ = signature(FirstOrder).operations["call"].parameters


def _key(name: str) -> str:
    """Functions live in the environment under names that no variable can have."""
    return Environment.key(name, _CALLED_NAME.namespace)


class _Function(NamedTuple, Generic[M]):
    parameters: Sequence[str]
    body: Meaning[M]
    env: Environment


class EvalFirstOrder(EvalVariables[M], FirstOrder[Meaning[M]]):
    """The clauses for `FirstOrder`. They need ``reader``."""

    def functions(
        self,
        names: Sequence[str],
        parameters: Sequence[Sequence[str]],
        bodies: Sequence[Meaning[M]],
        body: Meaning[M],
        /,
    ) -> Meaning[M]:
        keys = [_key(name) for name in names]

        def define(outer: Environment) -> Environment:
            env, cells = outer.declare(keys, self._extend)
            for key, own_parameters, own_body in zip(keys, parameters, bodies, strict=True):
                cells[key].value = _Function(own_parameters, own_body, env)
            return env

        return self.reader.local(define, body)

    def call(self, name: str, arguments: Sequence[Meaning[M]], /) -> Meaning[M]:
        m = self.monad
        span = self.span

        def enter(function: Value, values: list[Value]) -> Meaning[M]:
            assert isinstance(function, _Function)  # only `functions` binds such a key
            parameters, body, env = function
            if len(parameters) != len(values):
                return m.fail(arity_mismatch(name, len(parameters), len(values), span))
            return self._enter_with(env, parameters, values, body, span)

        function = m.try_map(Environment.value_getter(_key(name), span), self.reader.ask())
        return m.bind2(function, m.sequence(map(self._argument, arguments)), enter)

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
