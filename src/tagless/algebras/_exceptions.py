from abc import abstractmethod
from typing import Protocol

from ..core import sexp
from ._carrier import T
from ._functions import Functions


class Exceptions(Functions[T], Protocol[T]):
    """Raising any value, and handling it."""

    @abstractmethod
    @sexp("(raise value)", function=True)
    def raise_(self, value: T, /) -> T: ...

    @abstractmethod
    def try_(self, body: T, handler: T, /) -> T:
        """If ``body`` raises a value, evaluate ``handler`` and call it on that value."""
