from abc import abstractmethod
from collections.abc import Sequence
from typing import Annotated, Protocol

from ..core import Binds, Refers, Variables, sexp, typed
from ._carrier import T


class Assignment(Variables[T], Protocol[T]):
    """Mutable variables."""

    @abstractmethod
    @sexp("(set! name value)")
    @typed("unit", name="'a", value="'a")
    def assign(self, name: Annotated[str, Refers()], value: T, /) -> T: ...

    @abstractmethod
    @sexp("(#%declare (names ...) body)")
    def declare(self, names: Annotated[Sequence[str], Binds("body")], body: T, /) -> T:
        """Bind names that have no value until they are assigned one."""
