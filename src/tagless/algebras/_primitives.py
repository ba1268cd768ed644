from abc import abstractmethod
from collections.abc import Sequence
from typing import Protocol

from ..core import FeatureType, Primitive, sexp
from ._carrier import T


class Primitives(Protocol[T], metaclass=FeatureType):
    """Calls of a `Primitive`, with any number of operands."""

    @abstractmethod
    @sexp("(#%prim primitive operands ...)")
    def prim(self, primitive: Primitive, operands: Sequence[T], /) -> T: ...
