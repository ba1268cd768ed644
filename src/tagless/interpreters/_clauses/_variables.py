"""Clauses for names. They need a Reader, for the environment."""

from collections.abc import Callable
from typing import TypeVar

from ...algebras import Let, Variables
from ...core import Cell, Environment, Span, Value
from .._base import Evaluation, HasReader, Meaning

M = TypeVar("M")


class EvalVariables(Evaluation[M], HasReader[M], Variables[Meaning[M]]):
    """The clause for `Variables`, and the base of all that bind names. It needs ``reader``."""

    def var(self, name: str, /) -> Meaning[M]:
        return self.reader.try_map(Environment.value_getter(name, self.span), self.reader.ask())

    def binding(self, name: str, value: Value, body: Meaning[M]) -> Meaning[M]:
        """Evaluate ``body`` with ``name`` bound to ``value``."""
        return self.reader.local(lambda env: self._extend(name, value, env), body)

    # Laziness, dynamic scope and the store each override some of the rest.

    _extend: Callable[[str, Value, Environment], Environment] = Environment
    """How to add one binding to an environment."""

    def _argument(self, expression: Meaning[M]) -> Meaning[M]:
        """What a name gets bound to. By value, that is the value of the expression."""
        return expression

    def _enter(self, env: Environment, body: Meaning[M], span: Span | None) -> Meaning[M]:
        """Evaluate a function's body. Each call passes here, so the limits are checked here."""
        self._count_call(span)
        return self.reader.local(lambda _: env, body)

    def _initialise(self, cell: Cell, value: Value) -> Meaning[M]:
        """Tie a recursive knot. Without a store, the environment is patched in place."""
        cell.value = value
        return self.monad.unit(None)


class EvalLet(EvalVariables[M], Let[Meaning[M]]):
    """The clause for `Let`. It needs ``reader``."""

    def let(self, name: str, value: Meaning[M], body: Meaning[M], /) -> Meaning[M]:
        return self.monad.bind(self._argument(value), lambda v: self.binding(name, v, body))
