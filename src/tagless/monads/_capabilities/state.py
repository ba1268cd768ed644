"""A state: a value that each computation may replace for those after it."""

from abc import abstractmethod
from collections.abc import Callable
from typing import Protocol, TypeVar

from returns.primitives.hkt import Kind1

from .._monad import A, M, Monad

S = TypeVar("S")


class MonadState(Monad[M], Protocol[M, S]):
    """Computations that pass along a state of type ``S``."""

    @abstractmethod
    def get(self) -> Kind1[M, S]:
        """The state."""

    @abstractmethod
    def put(self, state: S, /) -> Kind1[M, None]:
        """Replace the state."""

    def gets(self, view: Callable[[S], A], /) -> Kind1[M, A]:
        """What ``view`` gives for the state."""
        return self.fmap(view, self.get())

    def modify(self, change: Callable[[S], S], /) -> Kind1[M, None]:
        """Replace the state by what ``change`` gives for it."""
        return self.bind(self.get(), lambda state: self.put(change(state)))
