"""The forms that a Racket program is read as. All are sugar, so every engine runs them."""

from abc import abstractmethod
from collections.abc import Sequence
from typing import Annotated, Protocol, TypeVar

from ..algebras import (
    CALLEE,
    COUNTED,
    NAMED,
    Conditions,
    Continuations,
    Exceptions,
    Literals,
    Procedures,
    Recursion,
    TopLevel,
    Unit,
    curried_procedure,
)
from ..core import (
    NIL,
    Binds,
    Builtin,
    Operation,
    Primitive,
    Term,
    Value,
    fresh,
    sexp,
)
from . import _calling as calling
from ._data import ANYTHING

T = TypeVar("T")
T_co = TypeVar("T_co", covariant=True)


def _is_true(value: Value) -> bool:
    return value is not False


IS_TRUE = Builtin("#%true?", [ANYTHING], _is_true, total=True)


class Lambdas(Procedures[T], Recursion[T], Conditions[T], Literals[T], Protocol[T]):
    """Procedures that know their names and check their counts. Some take varying counts."""

    @sexp("(#%lambda-named name (parameters ...) body)")
    def named_lambda(
        self, name: str, parameters: Annotated[Sequence[str], Binds("body")], body: T, /
    ) -> T:
        count = self.literal(len(parameters))
        curried = curried_procedure(self, parameters, body)
        return self.prim(NAMED, [count, self.literal(name), curried])

    @sexp("(#%variadic name least most arguments body)")
    def variadic(
        self, name: str, least: int, most: int, arguments: Annotated[str, Binds("body")], body: T, /
    ) -> T:
        """It takes from ``least`` to ``most`` arguments, which ``body`` gets as one list."""
        function = fresh("function")
        facts = [self.literal(fact) for fact in (name, least, most)]
        made = self.prim(calling.VARIADIC, [*facts, self.var(function), self._gatherer(function)])
        return self.let(function, self.fun(arguments, body), made)

    def _gatherer(self, function: str) -> T:
        """Given a count, it makes a procedure that takes so many arguments in turn."""
        count, gather, left, got, item = map(fresh, ["count", "gather", "left", "got", "item"])
        all_so_far = self.prim(calling.ONE_MORE, [self.var(item), self.var(got)])
        in_order = self.prim(calling.IN_ORDER, [self.var(count), all_so_far])
        one_fewer = self.prim(calling.ONE_FEWER, [self.var(left)])
        step = self.if_(
            self.prim(calling.IS_LAST, [self.var(left)]),
            self.app(self.var(function), in_order),
            self.apps(self.var(gather), [one_fewer, all_so_far]),
        )
        start = self.apps(self.var(gather), [self.var(count), self.literal(NIL)])
        curried = self.letrec([gather], [self.funs([left, got, item], step)], start)
        return self.fun(count, self.prim(COUNTED, [self.var(count), curried]))

    @sexp("(#%application function arguments ...)")
    def application(self, function: T, arguments: Sequence[T], /) -> T:
        if not (isinstance(function, Term) and function.name == "var"):
            name = fresh("function")
            return self.let(name, function, self.application(self.var(name), arguments))
        count = self.literal(len(arguments))
        gathering = self.app(self.prim(calling.GATHERER, [function]), count)
        fitting = self.if_(self.prim(calling.IS_VARIADIC, [count, function]), gathering, function)
        return self.apps(self.prim(CALLEE, [count, fitting]), arguments or [self.literal(None)])

    @sexp("(#%primitive-value primitive)")
    def primitive_value(self, primitive: Primitive, /) -> T:
        """A primitive as a procedure, with all the counts of arguments that it takes."""
        return self.prim(calling.AS_VALUE, [self.literal(primitive)])


class Library(Protocol[T_co]):
    """The library's constants, and its functions that are written in Racket."""

    @abstractmethod
    @sexp("(#%library key)")
    def library(self, key: str, /) -> T_co:
        """Each use gets its own copy of the definition, so an error inside points at the use."""


class Core(
    Lambdas[T], Library[T], TopLevel[T], Continuations[T], Exceptions[T], Unit[T], Protocol[T]
):
    """All that is left of a Racket program when its derived forms are rewritten."""

    def truth(self, value: T, /) -> T:
        return self.prim(IS_TRUE, [value])


def is_in_the_core(op: Operation) -> bool:
    """Whether it is one of these forms, or overrides one."""
    return any(form.feature in Core.__mro__ for form in op.lineage())
