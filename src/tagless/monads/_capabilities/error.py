"""Errors: a computation may stop early, and another may take over."""

from abc import abstractmethod
from collections.abc import Callable
from typing import Protocol, TypeVar

from returns.primitives.hkt import Kind1

from .._monad import A, M, Monad

E = TypeVar("E")
E_contra = TypeVar("E_contra", contravariant=True)


class MonadThrow(Monad[M], Protocol[M, E_contra]):
    """Computations that can stop with an error."""

    @abstractmethod
    def throw(self, error: E_contra, /) -> Kind1[M, A]:
        """Skip everything up to the nearest handler."""


class MonadError(MonadThrow[M, E], Protocol[M, E]):
    """Computations that can also recover from an error."""

    @abstractmethod
    def catch(self, body: Kind1[M, A], handler: Callable[[E], Kind1[M, A]], /) -> Kind1[M, A]:
        """Run ``body``; if it throws, go on with ``handler``."""
