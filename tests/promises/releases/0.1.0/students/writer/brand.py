"""The only place that knows how a computation is represented."""

from typing import TypeVar, cast

from tagless.monads import Identity, IdentityK, Kind1

A = TypeVar("A")

inner = Identity()


class LogK:
    """The brand of your Writer."""


def wrap(pair: Kind1[IdentityK, tuple[A, list[int]]]) -> Kind1[LogK, A]:
    return cast("Kind1[LogK, A]", pair)


def unwrap(computation: Kind1[LogK, A]) -> Kind1[IdentityK, tuple[A, list[int]]]:
    return cast("Kind1[IdentityK, tuple[A, list[int]]]", computation)
