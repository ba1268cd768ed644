from abc import abstractmethod
from typing import Annotated, Protocol

from ..core import Refers, sexp
from ._carrier import T_co


class Variables(Protocol[T_co]):
    @abstractmethod
    @sexp("(#%var name)")
    def var(self, name: Annotated[str, Refers()], /) -> T_co: ...
