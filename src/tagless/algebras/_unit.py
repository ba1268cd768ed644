from abc import abstractmethod
from typing import Protocol

from ..core import Builtin, FeatureType, primitives, sexp, typed
from ._carrier import T_co
from ._operands import ANY_SURFACE


@primitives(Builtin("void", [], lambda *_: None, "'a -> 'a -> unit", rest=ANY_SURFACE, total=True))
class Unit(Protocol[T_co], metaclass=FeatureType):
    """The value of an expression that is run only for its effect."""

    @abstractmethod
    @sexp("(#%unit)")
    @typed("unit")
    def void(self) -> T_co: ...
