"""Identity: no effect at all. Its loop is what makes every stack above it stack-safe."""

from collections.abc import Callable
from typing import Any, cast, final

from returns.primitives.hkt import Kind1

from ._monad import A, B, Monad


@final
class IdentityK:
    """The brand of `Identity`."""


def _computation(first: object, rest: Callable[[Any], object] | None) -> Kind1[IdentityK, Any]:
    """A computation is ``(value, None)`` or ``(computation, what follows it)``."""
    return cast("Kind1[IdentityK, Any]", (first, rest))


class Identity(Monad[IdentityK]):
    """
    >>> m = Identity()
    >>> m.run(m.fmap(str, m.unit(1)))
    '1'
    """

    def unit(self, value: A, /) -> Kind1[IdentityK, A]:
        return _computation(value, None)

    def bind(
        self, first: Kind1[IdentityK, A], rest: Callable[[A], Kind1[IdentityK, B]], /
    ) -> Kind1[IdentityK, B]:
        return _computation(first, rest)

    def defer(self, build: Callable[[], Kind1[IdentityK, A]], /) -> Kind1[IdentityK, A]:
        return _computation((None, None), lambda _: build())

    def run(self, computation: Kind1[IdentityK, A], /) -> A:
        pending: list[Callable[[Any], object]] = []
        current: Any = computation
        while True:
            current, rest = current
            if rest is not None:
                pending.append(rest)
            elif pending:
                current = pending.pop()(current)
            else:
                return cast("A", current)


IDENTITY = Identity()
