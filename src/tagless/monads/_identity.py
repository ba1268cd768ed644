"""Identity: no effect at all. Its loop is at the bottom of every stack of ours."""

from collections.abc import Callable
from typing import cast, final

from returns.primitives.hkt import Kind1

from ._monad import A, B, Monad
from ._nodes import Tag, not_a_computation
from ._untyped import Intermediate, Node


@final
class IdentityK:
    """The brand of `Identity`: its computations have the type ``Kind1[IdentityK, A]``."""


_TAG = Tag("Identity")


def _computation(
    first: object, rest: Callable[[Intermediate], object] | None
) -> Kind1[IdentityK, A]:
    """After the tag come a value and ``None``, or a computation and what follows it."""
    return cast("Kind1[IdentityK, A]", (_TAG, first, rest))


_NO_EFFECT = (_TAG, None, None)  # unit(None)


class Identity(Monad[IdentityK]):
    """The monad with no effect. Every monad that is not a transformer is built on it.

    >>> m = Identity()
    >>> m.run(m.fmap(str, m.unit(1)))
    '1'
    """

    def __init__(self) -> None:
        self.resumes_once = type(self).bind is Identity.bind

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
        source = None  # the function that gave the node, for the error message
        while True:
            try:
                tag, first, rest = node
            except Exception:  # another class may raise anything when it is unpacked
                tag = first = rest = None
            if tag is not _TAG:
                raise not_a_computation(node, _TAG.monad, source)

            if rest is not None:
                pending.append(rest)
                node = first
                source = None
            elif pending:
                source = pending.pop()
                node = source(first)
            else:
                return cast("A", first)


IDENTITY = Identity()
"""The inner monad of `Reader`, `State` and the others that are not transformers."""
