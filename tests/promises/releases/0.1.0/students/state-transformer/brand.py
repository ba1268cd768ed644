"""The only place that knows how a computation is represented."""

from collections.abc import Callable
from typing import Generic, TypeVar, cast

from tagless.monads import Kind1

M = TypeVar("M")
A = TypeVar("A")


class CounterK(Generic[M]):
    """The brand of your StateT over the brand ``M``."""


def wrap(function: Callable[[int], Kind1[M, tuple[A, int]]]) -> Kind1[CounterK[M], A]:
    return cast("Kind1[CounterK[M], A]", function)


def unwrap(computation: Kind1[CounterK[M], A]) -> Callable[[int], Kind1[M, tuple[A, int]]]:
    return cast("Callable[[int], Kind1[M, tuple[A, int]]]", computation)
