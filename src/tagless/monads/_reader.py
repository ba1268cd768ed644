"""Reader: a computation is a function from the environment to an inner computation."""

from __future__ import annotations  # or each inner `def` would build its types at every call

from collections.abc import Callable
from typing import Generic, cast, final

from returns.primitives.hkt import Kind1
from typing_extensions import TypeVar

from ._capabilities.reader import MonadReader, R
from ._identity import IDENTITY, IdentityK
from ._monad import A, B, M
from ._scoped import Pack, PackingTransformer
from ._untyped import Intermediate, Packed, Unstated

Environment = TypeVar("Environment", default=Unstated)


@final
class ReaderK(Generic[R, M]):
    """The brand of a Reader of ``R`` over the brand ``M``.

    Its computations have the type ``Kind1[ReaderK[R, M], A]``.
    """


class _ReaderLayer(PackingTransformer[ReaderK[R, M], M], MonadReader[ReaderK[R, M], R]):
    def _wrap(self, function: Callable[[R], Kind1[M, A]]) -> Kind1[ReaderK[R, M], A]:
        return cast("Kind1[ReaderK[R, M], A]", function)

    def _function(self, computation: Kind1[ReaderK[R, M], A]) -> Callable[[R], Kind1[M, A]]:
        return cast("Callable[[R], Kind1[M, A]]", computation)

    def _open(self, computation: Kind1[ReaderK[R, M], A], environment: R) -> Kind1[M, A]:
        """Call a part from the inner monad's loop, so that nested parts take no stack."""
        return self.inner.defer(lambda: self._function(computation)(environment))

    def unit(self, value: A, /) -> Kind1[ReaderK[R, M], A]:
        return self.lift(self.inner.unit(value))

    def bind(
        self, first: Kind1[ReaderK[R, M], A], rest: Callable[[A], Kind1[ReaderK[R, M], B]], /
    ) -> Kind1[ReaderK[R, M], B]:
        def step(env: R) -> Kind1[M, B]:
            return self.inner.bind(self._open(first, env), lambda a: self._function(rest(a))(env))

        return self._wrap(step)

    def defer(self, build: Callable[[], Kind1[ReaderK[R, M], A]], /) -> Kind1[ReaderK[R, M], A]:
        return self._wrap(lambda env: self.inner.defer(lambda: self._function(build())(env)))

    def lift(self, computation: Kind1[M, A], /) -> Kind1[ReaderK[R, M], A]:
        return self._wrap(lambda _: computation)

    def ask(self) -> Kind1[ReaderK[R, M], R]:
        return self._wrap(self.inner.unit)

    def local(
        self, change: Callable[[R], R], body: Kind1[ReaderK[R, M], A], /
    ) -> Kind1[ReaderK[R, M], A]:
        return self._wrap(lambda env: self._open(body, change(env)))

    def _with_pack(
        self, use: Callable[[Pack[ReaderK[R, M], M]], Kind1[M, A]]
    ) -> Kind1[ReaderK[R, M], A]:
        return self._wrap(lambda env: use(lambda computation: self._open(computation, env)))

    def _unpack(self, packed: Packed) -> Kind1[ReaderK[R, M], Intermediate]:
        return self.unit(packed)


class ReaderT(_ReaderLayer[R, M]):
    """Adds an environment to ``inner``."""

    def run(self, computation: Kind1[ReaderK[R, M], A], environment: R, /) -> Kind1[M, A]:
        """The inner computation that runs ``computation`` in ``environment``."""
        return self._open(computation, environment)


class Reader(_ReaderLayer[Environment, IdentityK]):
    """An environment, with ``ask`` and ``local``. That of ``Reader[R]`` is an ``R``.

    >>> m = Reader[int]()
    >>> m.run(m.sequence([m.local(lambda n: n + 5, m.ask()), m.ask()]), 0)
    [5, 0]
    """

    def __init__(self) -> None:
        super().__init__(IDENTITY)

    def run(
        self, computation: Kind1[ReaderK[Environment, IdentityK], A], environment: Environment, /
    ) -> A:
        """The result of ``computation`` in ``environment``."""
        return IDENTITY.run(self._open(computation, environment))
