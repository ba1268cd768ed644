from abc import abstractmethod
from collections.abc import Sequence
from functools import reduce
from typing import Annotated, Any, Protocol

from ..core import Binds, Operation, Primitive, Variables, sexp, typed
from ._carrier import T


def arity_of(procedure: Primitive | Operation) -> int:
    return procedure.arity if isinstance(procedure, Primitive) else len(procedure.parameters)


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
        """Apply ``function`` to each argument in turn."""
        return reduce(self.app, arguments, function)

    @sexp("(#%builtin procedure)")
    def builtin(self, procedure: Primitive | Operation, /) -> T:
        """A primitive, or an operation marked as a function, as a value."""
        names = [f"x{number}" for number in range(1, arity_of(procedure) + 1)]
        operands = [self.var(name) for name in names]
        # Whoever offers the procedure also has the method for it, which no type here can say.
        algebra: Any = self
        if isinstance(procedure, Primitive):
            return self.funs(names, algebra.prim(procedure, operands))
        return self.funs(names, getattr(algebra, procedure.name)(*operands))
