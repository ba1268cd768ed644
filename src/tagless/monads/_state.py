"""State: the context is the state, and a run yields ``(result, last state)``."""

from __future__ import annotations  # or each inner `def` would build its types at every call

from collections.abc import Callable
from typing import Generic, final

from returns.primitives.hkt import Kind1
from typing_extensions import TypeVar

from ._capabilities.state import MonadState, S
from ._identity import IDENTITY, IdentityK
from ._layer import Layer, read_context, replace_context
from ._monad import A, M
from ._nodes import Tag
from ._scoped import Pack, PackingTransformer
from ._transformer import T
from ._untyped import Intermediate, Packed, Unstated

Contents = TypeVar("Contents", default=Unstated)


@final
class StateK(Generic[S, M]):
    """The brand of a State of ``S`` over the brand ``M``.

    Its computations have the type ``Kind1[StateK[S, M], A]``.
    """


class Threading(Layer[T, M, S], PackingTransformer[T, M]):
    """Passes a value from each computation to the next. Writer threads its log this way."""

    def _finish(self, value: A, context: S) -> Kind1[M, tuple[A, S]]:
        return self.inner.unit((value, context))

    def _with_pack(self, use: Callable[[Pack[T, M]], Kind1[M, A]]) -> Kind1[T, A]:
        return self._lift_from(lambda state: use(lambda body: self._start(body, state)))

    def _unpack(self, packed: Packed) -> Kind1[T, Intermediate]:
        return self._step(replace_context, packed)


def _modify(change: Callable[[S], S], state: S) -> tuple[None, S]:
    return None, change(state)


class _StateLayer(Threading[StateK[S, M], M, S], MonadState[StateK[S, M], S], Generic[S, M]):
    _tag = Tag("State")

    def get(self) -> Kind1[StateK[S, M], S]:
        return self._step(read_context, None)

    def put(self, state: S, /) -> Kind1[StateK[S, M], None]:
        return self._step(replace_context, (None, state))

    def modify(self, change: Callable[[S], S], /) -> Kind1[StateK[S, M], None]:
        if type(self) in _UNCHANGED:
            return self._step(_modify, change)
        return super().modify(change)  # a subclass's `get`, `put` and `bind` must see it


class StateT(_StateLayer[S, M]):
    """Adds a state to ``inner``. When ``inner`` backtracks, so does the state."""

    def run(self, computation: Kind1[StateK[S, M], A], state: S, /) -> Kind1[M, tuple[A, S]]:
        """The inner computation that starts from ``state``, and yields ``(result, last state)``."""
        return self._start(computation, state)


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
        run: Kind1[IdentityK, tuple[A, Contents]] = self._start(computation, state)
        return IDENTITY.run(run)


_UNCHANGED = {State, StateT}
