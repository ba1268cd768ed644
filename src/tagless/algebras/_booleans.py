from abc import abstractmethod
from typing import Protocol

from ..core import FeatureType, sexp, typed
from ._carrier import T


class Booleans(Protocol[T], metaclass=FeatureType):
    """Truth values and ``if``, whose condition must be one."""

    @abstractmethod
    @sexp("(#%boolean value)")
    @typed("bool")
    def boolean(self, value: bool, /) -> T: ...

    @abstractmethod
    @sexp("(if condition then otherwise)")
    @typed("'a", condition="bool", then="'a", otherwise="'a")
    def if_(self, condition: T, then: T, otherwise: T, /) -> T: ...
