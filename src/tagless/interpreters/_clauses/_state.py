"""Clauses for mutation. They need a State, for the store."""

from collections.abc import Callable, Sequence
from typing import TypeVar

from ...algebras import Assignment, Boxes, Sequencing
from ...core import Box, Cell, Environment, Store, Value
from ...monads import MonadState
from ...primitives import BUILTINS
from .._base import Evaluation, HasState, Meaning
from ._data import EvalUnit
from ._variables import EvalVariables

M = TypeVar("M")

_A_BOX, _ = BUILTINS["setbox"].operands


class EvalSequencing(Evaluation[M], Sequencing[Meaning[M]]):
    """The clause for `Sequencing`. It runs on any monad."""

    def seq(self, first: Meaning[M], second: Meaning[M], /) -> Meaning[M]:
        return self.monad.then(first, second)


class _Storing(Evaluation[M], HasState[M]):
    """Reads and writes cells through the store, so that a monad can go back to an older one."""

    def _keeper_of_store(self) -> MonadState[M, Store]:
        return self.state

    def _write(self, cell: Cell, value: Value) -> Meaning[M]:
        return self.state.modify(lambda store: store.write(cell, value))

    def _reading(self, function: Callable[..., Value], *operands: Meaning[M]) -> Meaning[M]:
        def in_store(*results: Value) -> Value:
            *values, store = results
            assert isinstance(store, Store)
            store.restore()
            return function(*values)

        return self.monad.try_map(in_store, *operands, self.state.get())


class EvalBoxes(_Storing[M], EvalSequencing[M], EvalUnit[M], Boxes[Meaning[M]]):
    """The clauses for `Boxes`. They need ``state``."""

    def box(self, contents: Meaning[M], /) -> Meaning[M]:
        return self.monad.fmap(Box, contents)

    def unbox(self, box: Meaning[M], /) -> Meaning[M]:
        return self._reading(BUILTINS["unbox"].checked(self.runtime, 1, self.span), box)

    def setbox(self, box: Meaning[M], contents: Meaning[M], /) -> Meaning[M]:
        m = self.monad
        span = self.span

        def store(target: Value, value: Value) -> Meaning[M]:
            if not isinstance(target, Box):
                return m.fail(_A_BOX.mismatch("setbox", target, span))
            return m.then(self._write(target, Box.storable(value)), m.unit(value))

        return m.bind2(box, contents, store)


class EvalAssignment(_Storing[M], EvalVariables[M], Assignment[Meaning[M]]):
    """The clauses for `Assignment`. They need ``reader`` and ``state``."""

    def var(self, name: str, /) -> Meaning[M]:
        if not Environment.may_be_assigned(name):
            return super().var(name)
        return self._reading(Environment.value_getter(name, self.span), self.reader.ask())

    def assign(self, name: str, value: Meaning[M], /) -> Meaning[M]:
        cell = self.monad.try_map(Environment.binding_getter(name, self.span), self.reader.ask())
        return self.monad.bind2(value, cell, lambda new, found: self._write(found, new))

    def declare(self, names: Sequence[str], body: Meaning[M], /) -> Meaning[M]:
        def with_names(outer: Environment) -> Environment:
            env, _ = outer.declare(names, self._extend)
            return env

        return self.reader.local(with_names, body)

    def _initialise(self, cell: Cell, value: Value) -> Meaning[M]:
        return self._write(cell, value)
