from collections.abc import Sequence
from functools import cache
from typing import Annotated, Any, Protocol

from ..core import (
    STRING,
    Binds,
    Builtin,
    Counted,
    Kind,
    Operation,
    Primitive,
    Value,
    fresh,
    primitives,
    sexp,
    signature,
)
from ._carrier import T
from ._functions import Functions, arity_of
from ._let import Let
from ._literals import constant
from ._operands import ANY_SURFACE
from ._primitives import Primitives


def _named(count: int, name: str, curried: Value) -> Counted:
    return Counted(count, curried, name)


_COUNT = Kind("a count", lambda value: type(value) is int and value >= 0)
COUNTED = Builtin("#%counted", [_COUNT, ANY_SURFACE], Counted)
CALLEE = Builtin("#%callee", [_COUNT, ANY_SURFACE], Counted.callee)
NAMED = Builtin("#%named", [_COUNT, STRING, ANY_SURFACE], _named)
"""As `COUNTED`, for a procedure that knows its name."""


@primitives(COUNTED, CALLEE)
class Procedures(Functions[T], Let[T], Primitives[T], Protocol[T]):
    """Functions of any number of arguments. A call must give just as many."""

    @sexp("(#%procedure (parameters ...) body)")
    def procedure(self, parameters: Annotated[Sequence[str], Binds("body")], body: T, /) -> T:
        if len(parameters) == 1:
            return self.fun(parameters[0], body)
        curried = curried_procedure(self, parameters, body)
        return self.prim(COUNTED, [constant(self, len(parameters)), curried])

    @sexp("(#%invoke function arguments ...)")
    def invoke(self, function: T, arguments: Sequence[T], /) -> T:
        if len(arguments) == 1:
            return self.app(function, arguments[0])
        curried = self.prim(CALLEE, [constant(self, len(arguments)), function])
        return self.apps(curried, arguments or [constant(self, None)])


def curried_procedure(g: Procedures[T], parameters: Sequence[str], body: T) -> T:
    """A continuation can give the last argument again, and that call needs its own variables."""
    if not parameters:
        return g.funs([], body)
    *early, last = parameters
    temporaries = [fresh(name or "_") for name in early]
    for name, temporary in reversed(list(zip(early, temporaries, strict=True))):
        if name and name != last:
            body = g.let(name, g.var(temporary), body)
    return g.funs([*temporaries, last], body)


# Any, since it is any algebra that has the procedure, over any carrier.
def counted_builtin(algebra: Any, procedure: Primitive | Operation) -> Any:
    """A built-in function as a value, in a language whose calls have their count checked."""
    count = arity_of(procedure)
    curried = Functions.builtin(algebra, procedure)
    if count == 1:
        return curried
    return algebra.prim(COUNTED, [constant(algebra, count), curried])


@cache
def has_procedures(language: type | None) -> bool:
    """Whether ``lambda`` and calls stand for ``procedure`` and ``invoke`` in ``language``."""
    operations = signature(language).operations if language else {}
    found = [operations.get(name) for name in ("procedure", "invoke")]
    return all(op and op.declaration.feature is Procedures for op in found)
