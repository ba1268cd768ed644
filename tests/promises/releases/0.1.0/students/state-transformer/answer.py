from collections.abc import Callable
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

    def bind(
        self, first: Kind1[CounterK[M], A], rest: Callable[[A], Kind1[CounterK[M], B]], /
    ) -> Kind1[CounterK[M], B]:
        def go_on(done: tuple[A, int]) -> Kind1[M, tuple[B, int]]:
            return self.run(rest(done[0]), done[1])

        return wrap(lambda state: self.inner.bind(self.run(first, state), go_on))

    def lift(self, computation: Kind1[M, A], /) -> Kind1[CounterK[M], A]:
        return wrap(lambda state: self.inner.fmap(lambda value: (value, state), computation))

    def get(self) -> Kind1[CounterK[M], int]:
        return wrap(lambda state: self.inner.unit((state, state)))

    def put(self, state: int, /) -> Kind1[CounterK[M], None]:
        return wrap(lambda _: self.inner.unit((None, state)))
