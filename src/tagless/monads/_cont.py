"""Cont: a computation is a function from its continuation to the inner answer."""

from __future__ import annotations  # or each inner `def` would build its types at every call

from collections.abc import Callable
from typing import Generic, Never, cast, final

from returns.primitives.hkt import Kind1
from typing_extensions import TypeVar

from ._capabilities.cont import MonadCont, MonadDelimited, R
from ._capabilities.reader import MonadReader
from ._identity import IDENTITY, IdentityK
from ._monad import A, B, M
from ._scoped import ReaderLifting
from ._untyped import Unstated

Answer = TypeVar("Answer", default=Unstated)
Env = TypeVar("Env")


@final
class ContK(Generic[R, M]):
    """The brand of a Cont with answers ``R`` over the brand ``M``.

    Its computations have the type ``Kind1[ContK[R, M], A]``.
    """


class _ContLayer(
    ReaderLifting[ContK[R, M], M], MonadCont[ContK[R, M]], MonadDelimited[ContK[R, M], R]
):
    def _wrap(
        self, function: Callable[[Callable[[A], Kind1[M, R]]], Kind1[M, R]]
    ) -> Kind1[ContK[R, M], A]:
        return cast("Kind1[ContK[R, M], A]", function)

    def _open(
        self, computation: Kind1[ContK[R, M], A], k: Callable[[A], Kind1[M, R]]
    ) -> Kind1[M, R]:
        """Call a part from the inner monad's loop, so that nested parts take no stack."""
        function = cast("Callable[[object], Kind1[M, R]]", computation)
        return self.inner.defer(lambda: function(k))

    def unit(self, value: A, /) -> Kind1[ContK[R, M], A]:
        return self._wrap(lambda k: k(value))

    def bind(
        self, first: Kind1[ContK[R, M], A], rest: Callable[[A], Kind1[ContK[R, M], B]], /
    ) -> Kind1[ContK[R, M], B]:
        return self._wrap(lambda k: self._open(first, lambda a: self._open(rest(a), k)))

    def defer(self, build: Callable[[], Kind1[ContK[R, M], A]], /) -> Kind1[ContK[R, M], A]:
        return self._wrap(lambda k: self._open(build(), k))

    def lift(self, computation: Kind1[M, A], /) -> Kind1[ContK[R, M], A]:
        return self._wrap(lambda k: self.inner.bind(computation, k))

    def callcc(
        self,
        body: Callable[[Callable[[A], Kind1[ContK[R, M], Never]]], Kind1[ContK[R, M], A]],
        /,
    ) -> Kind1[ContK[R, M], A]:
        def capture(k: Callable[[A], Kind1[M, R]]) -> Kind1[M, R]:
            def jump(value: A) -> Kind1[ContK[R, M], Never]:
                return self._wrap(lambda _abandoned: k(value))

            return self._open(body(jump), k)

        return self._wrap(capture)

    def reset(self, body: Kind1[ContK[R, M], R], /) -> Kind1[ContK[R, M], R]:
        return self.lift(self._open(body, self.inner.unit))

    def shift(
        self, body: Callable[[Callable[[A], Kind1[ContK[R, M], R]]], Kind1[ContK[R, M], R]], /
    ) -> Kind1[ContK[R, M], A]:
        def capture(k: Callable[[A], Kind1[M, R]]) -> Kind1[M, R]:
            def resume(value: A) -> Kind1[ContK[R, M], R]:
                return self.lift(self._open(self.unit(value), k))

            return self._open(body(resume), self.inner.unit)

        return self._wrap(capture)

    def _local(
        self,
        reader: MonadReader[M, Env],
        change: Callable[[Env], Env],
        body: Kind1[ContK[R, M], A],
    ) -> Kind1[ContK[R, M], A]:
        # The continuation runs inside the inner local, so it must put the environment back.
        # A jump out of the body skips that: keep ReaderT outside ContT where you can.
        def scoped(k: Callable[[A], Kind1[M, R]], outside: Env) -> Kind1[M, R]:
            def leave(value: A) -> Kind1[M, R]:
                return reader.local(lambda _: outside, self._open(self.unit(value), k))

            return reader.local(change, self._open(body, leave))

        return self._wrap(lambda k: reader.bind(reader.ask(), lambda env: scoped(k, env)))


class ContT(_ContLayer[R, M]):
    """Adds continuations to ``inner``, whose effects survive a jump."""

    def run(
        self, computation: Kind1[ContK[R, M], A], k: Callable[[A], Kind1[M, R]], /
    ) -> Kind1[M, R]:
        """The inner computation that passes the result of ``computation`` to ``k``."""
        return self._open(computation, k)


class Cont(_ContLayer[Answer, IdentityK]):
    """Continuations, with ``callcc``, ``shift`` and ``reset``. ``Cont[R]`` has answers ``R``.

    >>> m = Cont[int]()
    >>> twice = m.shift(lambda k: m.bind(k(5), k))
    >>> m.run(m.reset(m.fmap(lambda n: n + 1, twice)), lambda n: 2 * n)
    14
    """

    def __init__(self) -> None:
        super().__init__(IDENTITY)

    def run(
        self, computation: Kind1[ContK[Answer, IdentityK], A], k: Callable[[A], Answer], /
    ) -> Answer:
        """The answer, when ``k`` is the last continuation."""
        return IDENTITY.run(self._open(computation, lambda value: IDENTITY.unit(k(value))))
