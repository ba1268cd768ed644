from typing import TypeVar

from brand import LogK, inner, unwrap, wrap

from tagless.monads import Kind1, MonadTell

A = TypeVar("A")
B = TypeVar("B")


class Writer(MonadTell[LogK, int]):
    def unit(self, value: A, /) -> Kind1[LogK, A]:
        return wrap(inner.unit((value, [])))

    def run(self, computation: Kind1[LogK, A], /) -> tuple[A, list[int]]:
        return inner.run(unwrap(computation))
