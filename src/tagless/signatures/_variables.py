"""The one feature that the core must know: a ``Callable`` parameter is given variables."""

from abc import abstractmethod
from typing import Annotated, Protocol, TypeVar

from ._annotations import Refers, sexp
from ._features import FeatureType

T_co = TypeVar("T_co", covariant=True)


class Variables(Protocol[T_co], metaclass=FeatureType):
    @abstractmethod
    @sexp("(#%var name)")
    def var(self, name: Annotated[str, Refers()], /) -> T_co: ...
