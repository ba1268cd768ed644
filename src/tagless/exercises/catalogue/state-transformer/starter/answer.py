from typing import TypeVar

from brand import CounterK, unwrap, wrap

from tagless.monads import Kind1, MonadState, Transformer

M = TypeVar("M")
A = TypeVar("A")
B = TypeVar("B")


class StateT(Transformer[CounterK[M], M], MonadState[CounterK[M], int]):
    def unit(self, value: A, /) -> Kind1[CounterK[M], A]:
        return wrap(lambda state: self.inner.unit((value, state)))

    def run(self, computation: Kind1[CounterK[M], A], state: int, /) -> Kind1[M, tuple[A, int]]:
        return self.inner.defer(lambda: unwrap(computation)(state))
