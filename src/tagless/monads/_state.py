"""State: a computation is a function from the state to an inner (result, new state)."""

from __future__ import annotations  # or each inner `def` would build its types at every call

from collections.abc import Callable
from typing import Generic, cast, final

from returns.primitives.hkt import Kind1
from typing_extensions import TypeVar

from ._capabilities.state import MonadState, S
from ._identity import IDENTITY, IdentityK
from ._monad import A, B, M
from ._scoped import Pack, PackingTransformer
from ._transformer import T
from ._untyped import Intermediate, Packed, Unstated

Contents = TypeVar("Contents", default=Unstated)


@final
class StateK(Generic[S, M]):
    """The brand of a State of ``S`` over the brand ``M``.

    Its computations have the type ``Kind1[StateK[S, M], A]``.
    """


class Threading(PackingTransformer[T, M], Generic[T, M, S]):
    """Passes a value from each computation to the next. Writer threads its log this way."""

    def _wrap(self, function: Callable[[S], Kind1[M, tuple[A, S]]]) -> Kind1[T, A]:
        return cast("Kind1[T, A]", function)

    def _function(self, computation: Kind1[T, A]) -> Callable[[S], Kind1[M, tuple[A, S]]]:
        return cast("Callable[[S], Kind1[M, tuple[A, S]]]", computation)

    def _open(self, computation: Kind1[T, A], state: S) -> Kind1[M, tuple[A, S]]:
        """Call a part from the inner monad's loop, so that nested parts take no stack."""
        return self.inner.defer(lambda: self._function(computation)(state))

    def unit(self, value: A, /) -> Kind1[T, A]:
        return self._wrap(lambda state: self.inner.unit((value, state)))

    def bind(self, first: Kind1[T, A], rest: Callable[[A], Kind1[T, B]], /) -> Kind1[T, B]:
        def go_on(outcome: tuple[A, S]) -> Kind1[M, tuple[B, S]]:
            value, state = outcome
            return self._function(rest(value))(state)

        return self._wrap(lambda state: self.inner.bind(self._open(first, state), go_on))

    def defer(self, build: Callable[[], Kind1[T, A]], /) -> Kind1[T, A]:
        return self._wrap(lambda state: self.inner.defer(lambda: self._function(build())(state)))

    def lift(self, computation: Kind1[M, A], /) -> Kind1[T, A]:
        return self._wrap(lambda state: self.inner.fmap(lambda a: (a, state), computation))

    def _with_pack(self, use: Callable[[Pack[T, M]], Kind1[M, A]]) -> Kind1[T, A]:
        def step(state: S) -> Kind1[M, tuple[A, S]]:
            used = use(lambda computation: self._open(computation, state))
            return self.inner.fmap(lambda packed: (packed, state), used)

        return self._wrap(step)

    def _unpack(self, packed: Packed) -> Kind1[T, Intermediate]:
        return self._wrap(lambda _: self.inner.unit(packed))


class _StateLayer(Threading[StateK[S, M], M, S], MonadState[StateK[S, M], S], Generic[S, M]):
    def get(self) -> Kind1[StateK[S, M], S]:
        return self._wrap(lambda state: self.inner.unit((state, state)))

    def put(self, state: S, /) -> Kind1[StateK[S, M], None]:
        return self._wrap(lambda _: self.inner.unit((None, state)))


class StateT(_StateLayer[S, M]):
    """Adds a state to ``inner``. When ``inner`` backtracks, so does the state."""

    def run(self, computation: Kind1[StateK[S, M], A], state: S, /) -> Kind1[M, tuple[A, S]]:
        """The inner computation that starts from ``state``, and yields ``(result, last state)``."""
        return self._open(computation, state)


class State(_StateLayer[Contents, IdentityK]):
    """A state, with ``get``, ``put`` and ``modify``. That of ``State[S]`` is an ``S``.

    >>> m = State[int]()
    >>> m.run(m.then(m.modify(lambda n: n + 1), m.unit("done")), 0)
    ('done', 1)
    """

    def __init__(self) -> None:
        super().__init__(IDENTITY)

    def run(
        self, computation: Kind1[StateK[Contents, IdentityK], A], state: Contents, /
    ) -> tuple[A, Contents]:
        """Start from ``state``, and give the result and the last state."""
        return IDENTITY.run(self._open(computation, state))
