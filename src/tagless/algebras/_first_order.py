from abc import abstractmethod
from collections.abc import Sequence
from typing import Annotated, Protocol

from ..core import Binds, Refers, Variables, sexp
from ._carrier import T

FUNCTIONS = "function"


class FirstOrder(Variables[T], Protocol[T]):
    """Functions that are not values. They have a namespace of their own, and a fixed arity."""

    @abstractmethod
    @sexp("(let-functions ((names (parameters ...) bodies) ...) body)")
    def functions(
        self,
        names: Annotated[Sequence[str], Binds("bodies", "body", namespace=FUNCTIONS)],
        parameters: Annotated[Sequence[Sequence[str]], Binds("bodies")],
        bodies: Sequence[T],
        body: T,
        /,
    ) -> T: ...

    @abstractmethod
    @sexp("(call-function name arguments ...)")
    def call(self, name: Annotated[str, Refers(FUNCTIONS)], arguments: Sequence[T], /) -> T: ...
