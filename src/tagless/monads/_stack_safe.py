"""Stack safety for any monad, from nothing but its ``unit``, its ``bind`` and their laws.

The shared loop does the pure binds, and pauses after each effect of the inner monad. Going on from
inside that effect's bind would nest the inner binds as deep as there are effects. But ``bind`` is
associative, so they can be grouped as a balanced tree instead: one step, then two, then four. A
million effects then nest about forty deep.
"""

from __future__ import annotations  # or each inner `def` would build its types at every call

from collections.abc import Callable
from typing import Generic, final

from returns.primitives.hkt import Kind1

from ._layer import Layer, Rests
from ._monad import A, M
from ._nodes import Tag
from ._scoped import Pack, PackingTransformer
from ._untyped import Intermediate, Packed


@final
class StackSafeK(Generic[M]):
    """The brand of a `StackSafe` over the brand ``M``.

    Its computations have the type ``Kind1[StackSafeK[M], A]``.
    """


@final
class _Paused:
    """A result, and what waits for it. It is no tuple, so that a monad can hash it cheaply."""

    __slots__ = ("rests", "value")

    def __init__(self, value: Intermediate, rests: Rests) -> None:
        self.value = value
        self.rests = rests


class StackSafe(Layer[StackSafeK[M], M, None], PackingTransformer[StackSafeK[M], M]):
    """The effects of ``inner`` and no other, with binds that may nest to any depth.

    The one exception is an ``inner`` in continuation-passing style, whose calls never return.
    """

    _tag = Tag("StackSafe")

    def run(self, computation: Kind1[StackSafeK[M], A], /) -> Kind1[M, A]:
        """The same computation in the inner monad."""
        first_step = self._start(computation, None)
        return self.inner.bind(first_step, lambda paused: self._to_the_end(paused, 0))

    def _to_the_end(self, paused: _Paused, height: int) -> Kind1[M, Intermediate]:
        if paused.rests is None:
            return self.inner.unit(paused.value)
        some_steps = self._steps(paused, height)
        return self.inner.bind(some_steps, lambda later: self._to_the_end(later, height + 1))

    def _steps(self, paused: _Paused, height: int) -> Kind1[M, _Paused]:
        """Go on for at most ``2 ** height`` effects."""
        if paused.rests is None:
            return self.inner.unit(paused)
        if height == 0:
            return self._loop(self._value(paused.value), paused.rests, None)
        first_half = self._steps(paused, height - 1)
        return self.inner.bind(first_half, lambda halfway: self._steps(halfway, height - 1))

    def _after(self, effect: Kind1[M, A], rests: Rests, context: None) -> Kind1[M, _Paused]:
        return self.inner.bind(effect, lambda value: self.inner.unit(_Paused(value, rests)))

    def _finish(self, value: Intermediate, context: None) -> Kind1[M, _Paused]:
        return self.inner.unit(_Paused(value, None))

    def _resume(self, node: Intermediate, rests: Rests, context: None) -> Kind1[M, _Paused]:
        # A textbook monad may have no `defer`.
        return self.inner.bind(self.inner.unit(None), lambda _: self._loop(node, rests, None))

    def _with_pack(
        self, use: Callable[[Pack[StackSafeK[M], M]], Kind1[M, A]]
    ) -> Kind1[StackSafeK[M], A]:
        return self._lift_from(lambda _: use(self.run))

    def _unpack(self, packed: Packed) -> Kind1[StackSafeK[M], Intermediate]:
        return self.unit(packed)
