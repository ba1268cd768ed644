"""How a low package gets a service from a higher one, without importing it."""

from collections.abc import Callable
from typing import Generic, ParamSpec, TypeVar

P = ParamSpec("P")
A = TypeVar("A")


class Hook(Generic[P, A]):
    """A function that is called in one module and written in another, which imports the first.

    Python looks for ``__repr__``, ``__reduce__`` and the like in the class itself. A hook lets a
    small class have them, although the work needs modules that are built on that class.
    """

    call: Callable[P, A]

    def fill(self, function: Callable[P, A]) -> Callable[P, A]:
        """The decorator for the function that does the work."""
        self.call = function
        return function
