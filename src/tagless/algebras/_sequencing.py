from abc import abstractmethod
from typing import Protocol

from ..core import sexp, typed
from ..signatures import FeatureType
from ._carrier import T


class Sequencing(Protocol[T], metaclass=FeatureType):
    @abstractmethod
    @sexp("(begin first second)")
    @typed("'b", first="'a", second="'b")
    def seq(self, first: T, second: T, /) -> T: ...
