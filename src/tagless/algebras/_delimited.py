from abc import abstractmethod
from typing import Annotated, Protocol

from ..core import Binds
from ._carrier import T
from ._functions import Functions


class Delimited(Functions[T], Protocol[T]):
    """Delimited continuations."""

    @abstractmethod
    def shift(self, name: Annotated[str, Binds("body")], body: T, /) -> T:
        """Remove the continuation up to the nearest ``reset``, and bind it as a function."""

    @abstractmethod
    def reset(self, body: T, /) -> T:
        """Mark how far the continuations inside ``body`` reach."""
