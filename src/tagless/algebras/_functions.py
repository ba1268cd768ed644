from abc import abstractmethod
from collections.abc import Sequence
from functools import reduce
from typing import Annotated, Any, Protocol

from ..core import Binds, Primitive, sexp, typed
from ..signatures import Operation, Variables
from ._carrier import T


class Functions(Variables[T], Protocol[T]):
    """First-class functions of one argument. More arguments are curried."""

    @abstractmethod
    @sexp("(lambda (parameter) body)")
    @typed("'a -> 'b", parameter="'a", body="'b")
    def fun(self, parameter: Annotated[str, Binds("body")], body: T, /) -> T: ...

    @abstractmethod
    @sexp("(#%app function argument)")
    @typed("'b", function="'a -> 'b", argument="'a")
    def app(self, function: T, argument: T, /) -> T: ...

    @sexp("(#%funs (parameters ...) body)")
    def funs(self, parameters: Annotated[Sequence[str], Binds("body")], body: T, /) -> T:
        """With no parameters, the function takes an argument and ignores it."""
        for parameter in reversed(parameters or [""]):
            body = self.fun(parameter, body)
        return body

    @sexp("(#%apps function arguments ...)")
    def apps(self, function: T, arguments: Sequence[T], /) -> T:
        return reduce(self.app, arguments, function)

    @sexp("(#%builtin procedure)")
    def builtin(self, procedure: Primitive | Operation, /) -> T:
        """A primitive, or an operation marked as a function, as a value."""
        algebra: Any = self  # whoever offers the procedure has its operation
        arity = procedure.arity if isinstance(procedure, Primitive) else len(procedure.parameters)
        names = [f"x{i + 1}" for i in range(arity)]
        operands = [self.var(name) for name in names]
        if isinstance(procedure, Primitive):
            return self.funs(names, algebra.prim(procedure, operands))
        return self.funs(names, getattr(algebra, procedure.name)(*operands))
