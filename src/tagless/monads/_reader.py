"""Reader: the context is the environment."""

from __future__ import annotations  # or each inner `def` would build its types at every call

from collections.abc import Callable
from typing import Generic, final

from returns.primitives.hkt import Kind1
from typing_extensions import TypeVar

from ._capabilities.reader import MonadReader, R
from ._identity import IDENTITY, IdentityK
from ._layer import Layer, read_context
from ._monad import A, M
from ._nodes import Tag
from ._scoped import Pack, PackingTransformer
from ._untyped import Intermediate, Packed, Unstated

Environment = TypeVar("Environment", default=Unstated)


@final
class ReaderK(Generic[R, M]):
    """The brand of a Reader of ``R`` over the brand ``M``.

    Its computations have the type ``Kind1[ReaderK[R, M], A]``.
    """


class _ReaderLayer(
    Layer[ReaderK[R, M], M, R],
    PackingTransformer[ReaderK[R, M], M],
    MonadReader[ReaderK[R, M], R],
    Generic[R, M],
):
    _tag = Tag("Reader")

    def ask(self) -> Kind1[ReaderK[R, M], R]:
        return self._step(read_context, None)

    def local(
        self, change: Callable[[R], R], body: Kind1[ReaderK[R, M], A], /
    ) -> Kind1[ReaderK[R, M], A]:
        return self._operation(lambda rests, env: (body, self._restoring(rests, env), change(env)))

    def _finish(self, value: A, context: R) -> Kind1[M, A]:
        return self.inner.unit(value)

    def _with_pack(
        self, use: Callable[[Pack[ReaderK[R, M], M]], Kind1[M, A]]
    ) -> Kind1[ReaderK[R, M], A]:
        return self._lift_from(lambda env: use(lambda body: self._start(body, env)))

    def _unpack(self, packed: Packed) -> Kind1[ReaderK[R, M], Intermediate]:
        return self.unit(packed)


class ReaderT(_ReaderLayer[R, M]):
    """Adds an environment to ``inner``."""

    def run(self, computation: Kind1[ReaderK[R, M], A], environment: R, /) -> Kind1[M, A]:
        """The inner computation that runs ``computation`` in ``environment``."""
        return self._start(computation, environment)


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
        run: Kind1[IdentityK, A] = self._start(computation, environment)
        return IDENTITY.run(run)
