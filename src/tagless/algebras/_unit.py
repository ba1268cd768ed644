from abc import abstractmethod
from typing import Protocol

from ..core import primitives, sexp, typed
from ..runtime import ANY_SURFACE, Builtin
from ..signatures import FeatureType
from ._carrier import T_co


@primitives(Builtin("void", [], lambda *_: None, "'a -> 'a -> unit", rest=ANY_SURFACE, total=True))
class Unit(Protocol[T_co], metaclass=FeatureType):
    """The value of an expression that is run only for its effect."""

    @abstractmethod
    @sexp("(#%unit)")
    @typed("unit")
    def void(self) -> T_co: ...
