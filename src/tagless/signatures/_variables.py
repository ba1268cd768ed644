"""The one feature that the core must know: a ``Callable`` parameter is given variables."""

from abc import abstractmethod
from typing import Annotated, Protocol, TypeVar

from ._annotations import Refers, sexp
from ._features import FeatureType

T_co = TypeVar("T_co", covariant=True)


class Variables(Protocol[T_co], metaclass=FeatureType):
    """Variables: uses of the names that other features bind."""

    @abstractmethod
    @sexp("(#%var name)")
    def var(self, name: Annotated[str, Refers()], /) -> T_co:
        """The value of the nearest binding of ``name``."""
