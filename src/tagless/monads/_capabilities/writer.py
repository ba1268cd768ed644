"""A log: entries that computations add as they run."""

from abc import abstractmethod
from collections.abc import Callable, Iterable
from typing import Protocol, TypeVar

from returns.primitives.hkt import Kind1

from .._monad import A, M, Monad

W = TypeVar("W")
W_contra = TypeVar("W_contra", contravariant=True)


class MonadTell(Monad[M], Protocol[M, W_contra]):
    """Computations that write a log of entries."""

    @abstractmethod
    def tell(self, entry: W_contra, /) -> Kind1[M, None]:
        """Add an entry to the end of the log."""


class MonadWriter(MonadTell[M, W], Protocol[M, W]):
    """Computations that can also inspect and edit what a part of them wrote."""

    @abstractmethod
    def listen(self, body: Kind1[M, A], /) -> Kind1[M, tuple[A, list[W]]]:
        """The result of ``body``, with the entries that it wrote."""

    @abstractmethod
    def censor(self, edit: Callable[[list[W]], Iterable[W]], body: Kind1[M, A], /) -> Kind1[M, A]:
        """Run ``body``, and log an edited version of its entries."""
