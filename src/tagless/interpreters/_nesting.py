"""A clause that was written for another monad runs inside a primitive of this evaluator."""

from collections.abc import Callable, Sequence
from typing import TypeVar

from ..core import Runtime, Store, Value
from ..lowering import ClauseRun
from ..monads import Kind1, Monad, MonadState

M = TypeVar("M")


def sharing_the_store(
    monad: Monad[M],
    state: MonadState[M, Store],
    runtime: Runtime,
    function: Callable[..., Value],
    operands: Sequence[Kind1[M, Value]],
) -> Kind1[M, Value]:
    """Apply such a primitive's ``function``. What the clause writes goes into our store."""
    run = ClauseRun.of(runtime)

    def in_store(*results: Value) -> tuple[Value, Store]:
        *values, store = results
        assert isinstance(store, Store)
        outer_store = run.store
        run.store = store
        try:
            store.restore()
            value = function(*values)
            return value, run.store
        finally:
            run.store = outer_store

    def go_on(outcome: tuple[Value, Store]) -> Kind1[M, Value]:
        value, store = outcome
        return monad.fmap(lambda _: value, state.put(store))

    return monad.bind(monad.try_map(in_store, *operands, state.get()), go_on)
