from abc import abstractmethod
from collections.abc import Sequence
from typing import Annotated, Protocol

from ..core import Binds, fresh, sexp
from ._carrier import T
from ._functions import Functions
from ._let import Let


class Recursion(Functions[T], Let[T], Protocol[T]):
    """Definitions that refer to themselves and to each other."""

    @abstractmethod
    @sexp("(letrec ((names values) ...) body)")
    def letrec(
        self,
        names: Annotated[Sequence[str], Binds("values", "body")],
        values: Sequence[T],
        body: T,
        /,
    ) -> T:
        """Define the names in order. A value with the empty name is run only for its effect."""

    @sexp("(rec name value)")
    def rec(self, name: Annotated[str, Binds("value")], value: T, /) -> T:
        """A value in which ``name`` stands for that value itself."""
        return self.letrec([name], [value], self.var(name))

    @sexp("(fix functional)", function=True)
    def fix(self, functional: T, /) -> T:
        """The fixed point. It waits for an argument, so that it is safe to call by value."""
        g, f, x = fresh("g"), fresh("f"), fresh("x")
        unfolded = self.app(self.app(self.var(g), self.var(f)), self.var(x))
        return self.let(g, functional, self.rec(f, self.fun(x, unfolded)))
