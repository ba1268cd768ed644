from abc import abstractmethod
from typing import Annotated, Protocol

from ..core import Binds, FeatureType, Refers, typed
from ._carrier import T

LABELS = "label"
"""The namespace of labels, which never hide a variable."""


class Exits(Protocol[T], metaclass=FeatureType):
    """Loops, and jumps out of an expression. An exit never leaves its function."""

    @abstractmethod
    @typed("'a", label="'a", body="'a")
    def escape(self, label: Annotated[str, Binds("body", namespace=LABELS)], body: T, /) -> T:
        """The value of ``body``, or the one that an `exit` to ``label`` gives from inside it."""

    @abstractmethod
    @typed("'b", label="'a", value="'a")
    def exit(self, label: Annotated[str, Refers(LABELS)], value: T, /) -> T:
        """End the nearest `escape` that has this label, with ``value``."""

    @abstractmethod
    @typed("'b", body="'a")
    def forever(self, body: T, /) -> T:
        """Evaluate ``body`` again and again. Each round counts as a step."""
