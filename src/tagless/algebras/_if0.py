from abc import abstractmethod
from typing import Protocol

from ..core import FeatureType, typed
from ._carrier import T


class If0(Protocol[T], metaclass=FeatureType):
    """Branching for languages without booleans."""

    @abstractmethod
    @typed("'a", number="int", zero="'a", otherwise="'a")
    def if0(self, number: T, zero: T, otherwise: T, /) -> T: ...
