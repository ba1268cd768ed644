from abc import abstractmethod
from typing import Protocol

from ..core import FeatureType, sexp, typed
from ._carrier import T


class Sequencing(Protocol[T], metaclass=FeatureType):
    """One expression for its effect, and then another for its value."""

    @abstractmethod
    @sexp("(begin first second)")
    @typed("'b", first="'a", second="'b")
    def seq(self, first: T, second: T, /) -> T: ...
