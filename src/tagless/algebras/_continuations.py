from abc import abstractmethod
from typing import Annotated, Protocol

from ..core import Binds, fresh, sexp
from ._carrier import T
from ._functions import Functions


class Continuations(Functions[T], Protocol[T]):
    """First-class continuations, which reach to the nearest ``reset``."""

    @abstractmethod
    @sexp("(let/cc name body)")
    def letcc(self, name: Annotated[str, Binds("body")], body: T, /) -> T: ...

    @sexp("(call/cc function)", function=True)
    def callcc(self, function: T, /) -> T:
        k = fresh("k")
        return self.letcc(k, self.app(function, self.var(k)))
