"""Identity: no effect at all. Its loop is what makes every stack above it stack-safe."""

from collections.abc import Callable
from typing import cast, final

from returns.primitives.hkt import Kind1

from ._monad import A, B, Monad
from ._untyped import Intermediate, Node


@final
class IdentityK:
    """The brand of `Identity`: its computations have the type ``Kind1[IdentityK, A]``."""


def _computation(
    first: object, rest: Callable[[Intermediate], object] | None
) -> Kind1[IdentityK, A]:
    """A computation is ``(value, None)`` or ``(computation, what follows it)``."""
    return cast("Kind1[IdentityK, A]", (first, rest))


_NO_EFFECT = (None, None)  # unit(None)


class Identity(Monad[IdentityK]):
    """The monad with no effect. Every monad that is not a transformer is built on it.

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
        return _computation(_NO_EFFECT, lambda _: build())

    def run(self, computation: Kind1[IdentityK, A], /) -> A:
        """The result of ``computation``."""
        pending: list[Callable[[Intermediate], object]] = []
        node: Node = computation
        while True:
            first, rest = node
            if rest is not None:
                pending.append(rest)
                node = first
            elif pending:
                rest = pending.pop()
                node = rest(first)
            else:
                return cast("A", first)


IDENTITY = Identity()
"""The inner monad of `Reader`, `State` and the others that are not transformers."""
