"""Cont: a continuation is the rests, and then the context, which gives the inner answer."""

from __future__ import annotations  # or each inner `def` would build its types at every call

from collections.abc import Callable
from typing import Generic, TypeAlias, final

from returns.primitives.hkt import Kind1
from typing_extensions import TypeVar

from ._capabilities.cont import MonadCont, MonadDelimited, R
from ._capabilities.reader import MonadReader
from ._identity import IDENTITY, IdentityK
from ._layer import Layer, Registers, Rests
from ._monad import A, M
from ._nodes import Tag
from ._scoped import ReaderLifting
from ._untyped import Ignored, Intermediate, Unstated

Answer = TypeVar("Answer", default=Unstated)
Env = TypeVar("Env")


@final
class ContK(Generic[R, M]):
    """The brand of a Cont with answers ``R`` over the brand ``M``.

    Its computations have the type ``Kind1[ContK[R, M], A]``.
    """


_Last: TypeAlias = Callable[[Intermediate], Kind1[M, R]]
"""The end of a continuation: from the last result to the answer."""


class _ContLayer(
    Layer[ContK[R, M], M, _Last[M, R]],
    ReaderLifting[ContK[R, M], M],
    MonadCont[ContK[R, M]],
    MonadDelimited[ContK[R, M], R],
    Generic[R, M],
):
    _tag = Tag("Cont")
    _comes_back = True

    def callcc(
        self,
        body: Callable[[Callable[[A], Kind1[ContK[R, M], Ignored]]], Kind1[ContK[R, M], A]],
        /,
    ) -> Kind1[ContK[R, M], A]:
        def capture(rests: Rests, last: _Last[M, R]) -> Registers[_Last[M, R]]:
            def jump(value: A) -> Kind1[ContK[R, M], Ignored]:
                return self._operation(lambda _rests, _last: (self._value(value), rests, last))

            return body(jump), rests, last

        return self._operation(capture)

    def reset(self, body: Kind1[ContK[R, M], R], /) -> Kind1[ContK[R, M], R]:
        return self._lift_from(lambda _: self._start(body, self.inner.unit))

    def shift(
        self, body: Callable[[Callable[[A], Kind1[ContK[R, M], R]]], Kind1[ContK[R, M], R]], /
    ) -> Kind1[ContK[R, M], A]:
        def capture(rests: Rests, last: _Last[M, R]) -> Registers[_Last[M, R]]:
            def resume(value: A) -> Kind1[ContK[R, M], R]:
                return self.lift(self._resume(self._value(value), rests, last))

            return body(resume), None, self.inner.unit

        return self._operation(capture)

    def _finish(self, value: Intermediate, context: _Last[M, R]) -> Kind1[M, R]:
        return context(value)

    def _local(
        self,
        reader: MonadReader[M, Env],
        change: Callable[[Env], Env],
        body: Kind1[ContK[R, M], A],
    ) -> Kind1[ContK[R, M], A]:
        # The continuation runs inside the inner local, so it must put the environment back.
        # A jump out of the body skips that: keep ReaderT outside ContT where you can.
        def enter(rests: Rests, last: _Last[M, R]) -> Registers[_Last[M, R]]:
            def scoped(outside: Env) -> Kind1[M, R]:
                def leave(value: A) -> Kind1[M, R]:
                    rest = self._resume(self._value(value), rests, last)
                    return reader.local(lambda _: outside, rest)

                return reader.local(change, self._start(body, leave))

            return self._leave(reader.bind(reader.ask(), scoped)), rests, last

        return self._operation(enter)


class ContT(_ContLayer[R, M]):
    """Adds continuations to ``inner``, whose effects survive a jump."""

    def run(
        self, computation: Kind1[ContK[R, M], A], k: Callable[[A], Kind1[M, R]], /
    ) -> Kind1[M, R]:
        """The inner computation that passes the result of ``computation`` to ``k``."""
        return self._start(computation, k)


class Cont(_ContLayer[Answer, IdentityK]):
    """Continuations, with ``callcc``, ``shift`` and ``reset``. ``Cont[R]`` has answers ``R``.

    >>> m = Cont[int]()
    >>> twice: Kind1[ContK[int, IdentityK], int] = m.shift(lambda k: m.bind(k(5), k))
    >>> m.run(m.reset(m.fmap(lambda n: n + 1, twice)), lambda n: 2 * n)
    14
    """

    def __init__(self) -> None:
        super().__init__(IDENTITY)

    def run(
        self, computation: Kind1[ContK[Answer, IdentityK], A], k: Callable[[A], Answer], /
    ) -> Answer:
        """The answer, when ``k`` is the last continuation."""
        run: Kind1[IdentityK, Answer] = self._start(computation, lambda a: IDENTITY.unit(k(a)))
        return IDENTITY.run(run)
