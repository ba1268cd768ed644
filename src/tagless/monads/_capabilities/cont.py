"""Continuations: a computation may capture what comes after it."""

from abc import abstractmethod
from collections.abc import Callable
from typing import Protocol, TypeVar

from returns.primitives.hkt import Kind1

from .._monad import A, M, Monad
from .._untyped import Ignored

R = TypeVar("R")


class MonadCont(Monad[M], Protocol[M]):
    """Computations that can capture their continuation and jump to it."""

    @abstractmethod
    def callcc(
        self, body: Callable[[Callable[[A], Kind1[M, Ignored]]], Kind1[M, A]], /
    ) -> Kind1[M, A]:
        """Pass ``body`` a function that makes this ``callcc`` return, any number of times."""


class MonadDelimited(Monad[M], Protocol[M, R]):
    """Computations with delimited continuations, whose answers have the type ``R``."""

    @abstractmethod
    def reset(self, body: Kind1[M, R], /) -> Kind1[M, R]:
        """Delimit the continuations that are captured in ``body``."""

    @abstractmethod
    def shift(self, body: Callable[[Callable[[A], Kind1[M, R]]], Kind1[M, R]], /) -> Kind1[M, A]:
        """Remove the continuation up to the nearest reset, and pass it to ``body``."""
