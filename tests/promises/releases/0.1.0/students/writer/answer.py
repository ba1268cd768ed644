from collections.abc import Callable
from typing import TypeVar

from brand import LogK, inner, unwrap, wrap

from tagless.monads import IdentityK, Kind1, MonadTell

A = TypeVar("A")
B = TypeVar("B")


class Writer(MonadTell[LogK, int]):
    def unit(self, value: A, /) -> Kind1[LogK, A]:
        return wrap(inner.unit((value, [])))

    def run(self, computation: Kind1[LogK, A], /) -> tuple[A, list[int]]:
        return inner.run(unwrap(computation))

    def bind(self, first: Kind1[LogK, A], rest: Callable[[A], Kind1[LogK, B]], /) -> Kind1[LogK, B]:
        def go_on(done: tuple[A, list[int]]) -> Kind1[IdentityK, tuple[B, list[int]]]:
            value, earlier = done
            return inner.fmap(lambda end: (end[0], earlier + end[1]), unwrap(rest(value)))

        return wrap(inner.bind(unwrap(first), go_on))

    def tell(self, entry: int, /) -> Kind1[LogK, None]:
        return wrap(inner.unit((None, [entry])))
