"""An environment: a value that every computation can read."""

from abc import abstractmethod
from collections.abc import Callable
from typing import Protocol, TypeVar

from returns.primitives.hkt import Kind1

from .._monad import A, M, Monad

R = TypeVar("R")


class MonadReader(Monad[M], Protocol[M, R]):
    """Computations that see an environment of type ``R``."""

    @abstractmethod
    def ask(self) -> Kind1[M, R]:
        """The environment."""

    @abstractmethod
    def local(self, change: Callable[[R], R], body: Kind1[M, A], /) -> Kind1[M, A]:
        """Run ``body``, and nothing after it, in a changed environment."""

    def asks(self, view: Callable[[R], A], /) -> Kind1[M, A]:
        """What ``view`` gives for the environment."""
        return self.fmap(view, self.ask())
