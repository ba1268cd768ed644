"""Clauses for mutation. They need a State, for the store."""

from collections.abc import Callable, Sequence
from typing import Any

from ..algebras import A_BOX, UNBOX, Assignment, Boxes, Sequencing
from ..base import may_be_assigned
from ..core import Box, Primitive, Store, Value
from ..lowering import ClausePrimitive, ClauseRun
from ..runtime import Cell, binding_getter, declare, unwrapped, value_getter
from ._base import Evaluation, HasState, M, Meaning
from ._data import EvalUnit
from ._functions import EvalVariables


class EvalSequencing(Evaluation[M], Sequencing[Meaning[M]]):
    def seq(self, first: Meaning[M], second: Meaning[M], /) -> Meaning[M]:
        return self.monad.then(first, second)


class _Storing(Evaluation[M], HasState[M]):
    def _write(self, cell: Cell, value: Value) -> Meaning[M]:
        return self.state.modify(lambda store: store.write(cell, value))

    def _reading(self, function: Callable[..., Value], *operands: Meaning[M]) -> Meaning[M]:
        def in_store(*values: Any) -> Value:
            store: Store = values[-1]
            store.restore()
            return function(*values[:-1])

        return self.monad.try_map(in_store, *operands, self.state.get())

    def primitive(self, primitive: Primitive, *operands: Meaning[M]) -> Meaning[M]:
        if not isinstance(primitive, ClausePrimitive):
            return super().primitive(primitive, *operands)
        # A clause for another monad runs inside the primitive. Its writes belong in our store.
        m, run = self.monad, ClauseRun.of(self.runtime)
        function = primitive.checked(self.runtime, len(operands), self.span)

        def in_store(*values: Any) -> tuple[Value, Store]:
            outer, run.store = run.store, values[-1]
            try:
                values[-1].restore()
                return function(*values[:-1]), run.store or values[-1]
            finally:
                run.store = outer

        outcome = m.try_map(in_store, *operands, self.state.get())
        return m.bind(outcome, lambda both: m.fmap(lambda _: both[0], self.state.put(both[1])))


class EvalBoxes(_Storing[M], EvalSequencing[M], EvalUnit[M], Boxes[Meaning[M]]):
    def box(self, contents: Meaning[M], /) -> Meaning[M]:
        return self.monad.fmap(Box, contents)

    def unbox(self, box: Meaning[M], /) -> Meaning[M]:
        return self._reading(UNBOX.checked(self.runtime, 1, self.span), box)

    def setbox(self, box: Meaning[M], contents: Meaning[M], /) -> Meaning[M]:
        m, span = self.monad, self.span

        def store(target: Value, value: Value) -> Meaning[M]:
            if not isinstance(target, Box):
                return m.fail(A_BOX.mismatch("setbox", target, span))
            return m.then(self._write(target, unwrapped(value)), m.unit(value))

        return m.bind2(box, contents, store)


class EvalAssignment(_Storing[M], EvalVariables[M], Assignment[Meaning[M]]):
    def var(self, name: str, /) -> Meaning[M]:
        if not may_be_assigned(name):
            return super().var(name)
        return self._reading(value_getter(name, self.span), self.reader.ask())

    def assign(self, name: str, value: Meaning[M], /) -> Meaning[M]:
        cell = self.monad.try_map(binding_getter(name, self.span), self.reader.ask())
        return self.monad.bind2(value, cell, lambda new, found: self._write(found, new))

    def declare(self, names: Sequence[str], body: Meaning[M], /) -> Meaning[M]:
        return self.reader.local(lambda env: declare(names, env, self._extend)[0], body)

    def _initialise(self, cell: Cell, value: Value) -> Meaning[M]:
        return self._write(cell, value)
