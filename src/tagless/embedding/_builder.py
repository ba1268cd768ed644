"""Writing programs with Python's own lambdas and operators."""

from __future__ import annotations

from collections.abc import Callable
from typing import Any, Generic, TypeAlias, TypeVar

from ..algebras import Arithmetic, Booleans, Functions, If0, Let, Numbers, Recursion, Variables
from ..core import fresh

G_co = TypeVar("G_co", covariant=True)
T = TypeVar("T")

Carrier: TypeAlias = Any
"""The ``T`` of an algebra. Python cannot get it from the algebra's own type."""

SomeAlgebra: TypeAlias = Any
"""A method asks for a feature by the type of its ``self``, which hides the rest of the algebra."""

Operand: TypeAlias = "Expr[object] | int"
"""An expression, or an ``int`` or a ``bool`` that stands for a literal."""


def _carrier_of(algebra: SomeAlgebra, operand: Operand) -> Carrier:
    if isinstance(operand, Expr):
        return operand._carrier
    if isinstance(operand, bool):
        return algebra.boolean(operand)
    return algebra.num(operand)


def _expr(algebra: SomeAlgebra, carrier: object) -> Expr[SomeAlgebra]:
    return Expr(algebra, carrier)


def _apply(
    algebra: SomeAlgebra, operation: Callable[..., object], *operands: Operand
) -> Expr[SomeAlgebra]:
    carriers = [_carrier_of(algebra, operand) for operand in operands]
    return Expr(algebra, operation(*carriers))


def _parameter_of(function: object) -> str:
    code = getattr(function, "__code__", None)  # not every callable has any
    return str(code.co_varnames[0]) if code and code.co_argcount else "x"


class Expr(Generic[G_co]):
    """A piece of a program, made by a `Builder`.

    ``+``, ``-``, ``*``, ``/`` and calls build larger pieces, and an ``int`` or a ``bool`` among
    the operands becomes a literal. An operator type-checks only if the language has its feature.
    A piece has no truth value: use `Builder.if_` in place of Python's ``if``.
    """

    def __init__(self, algebra: G_co, carrier: object) -> None:
        self._algebra = algebra
        self._carrier = carrier

    def __add__(self: Expr[Numbers[Carrier]], other: Operand) -> Expr[G_co]:
        return _apply(self._algebra, self._algebra.add, self, other)

    def __radd__(self: Expr[Numbers[Carrier]], other: int) -> Expr[G_co]:
        return _apply(self._algebra, self._algebra.add, other, self)

    def __sub__(self: Expr[Arithmetic[Carrier]], other: Operand) -> Expr[G_co]:
        return _apply(self._algebra, self._algebra.sub, self, other)

    def __rsub__(self: Expr[Arithmetic[Carrier]], other: int) -> Expr[G_co]:
        return _apply(self._algebra, self._algebra.sub, other, self)

    def __mul__(self: Expr[Arithmetic[Carrier]], other: Operand) -> Expr[G_co]:
        return _apply(self._algebra, self._algebra.mul, self, other)

    def __rmul__(self: Expr[Arithmetic[Carrier]], other: int) -> Expr[G_co]:
        return _apply(self._algebra, self._algebra.mul, other, self)

    def __truediv__(self: Expr[Arithmetic[Carrier]], other: Operand) -> Expr[G_co]:
        return _apply(self._algebra, self._algebra.div, self, other)

    def __rtruediv__(self: Expr[Arithmetic[Carrier]], other: int) -> Expr[G_co]:
        return _apply(self._algebra, self._algebra.div, other, self)

    def __neg__(self: Expr[Arithmetic[Carrier]]) -> Expr[G_co]:
        return _apply(self._algebra, self._algebra.sub, 0, self)

    def __call__(self: Expr[Functions[Carrier]], *arguments: Operand) -> Expr[G_co]:
        """A call with one argument after another. Without any, the argument is void."""
        algebra: SomeAlgebra = self._algebra
        if not arguments:
            arguments = (Expr(algebra, algebra.void()),)
        result: Expr[SomeAlgebra] = self
        for argument in arguments:
            result = _apply(algebra, algebra.app, result, argument)
        return result

    def __bool__(self) -> bool:
        raise TypeError("a piece of a program has no truth value yet: use the builder's if_")


class Builder(Generic[G_co]):
    """Builds a program in any algebra, from Python's lambdas and operators.

    A variable is named after its lambda's parameter, and renamed if it would hide another. A
    method type-checks only if the language has its feature.

    >>> from tagless import show
    >>> from tagless.languages import FAE
    >>> def program(g: FAE[T]) -> T:
    ...     b = Builder(g)
    ...     return b.build(b.fun(lambda x: x + 1)(41))
    >>> show(program)
    '((lambda (x) (+ x 1)) 41)'
    """

    def __init__(self, algebra: G_co) -> None:
        self._algebra = algebra
        self._in_scope: list[str] = []

    def build(self: Builder[Variables[T]] | Builder[Numbers[T]], expression: Operand) -> T:
        """The algebra's carrier, to return from a program or to pass to an operation."""
        carrier: T = _carrier_of(self._algebra, expression)
        return carrier

    def wrap(self, carrier: object) -> Expr[G_co]:
        """What an operation of the algebra gave, as an expression. It undoes `build`."""
        return Expr(self._algebra, carrier)

    def bind(self, body: Callable[[Expr[G_co]], Operand]) -> tuple[str, Carrier]:
        """A name and a body for any binding operation: ``g.letcc(*b.bind(lambda k: k(1)))``."""
        return self._bind(body)

    def _bind(self, body: Callable[[Expr[SomeAlgebra]], Operand]) -> tuple[str, Carrier]:
        algebra: SomeAlgebra = self._algebra
        name = _parameter_of(body)
        if name in self._in_scope:
            name = fresh(name)
        self._in_scope.append(name)
        try:
            variable = self.wrap(algebra.var(name))
            return name, _carrier_of(algebra, body(variable))
        finally:
            self._in_scope.pop()

    def num(self: Builder[Numbers[Carrier]], value: int) -> Expr[G_co]:
        """A number, for where Python would otherwise do the arithmetic itself."""
        return _expr(self._algebra, self._algebra.num(value))

    def fun(self: Builder[Functions[Carrier]], body: Callable[[Expr[G_co]], Operand]) -> Expr[G_co]:
        """A function of one argument: ``b.fun(lambda x: x + 1)``."""
        parameter, inside = self._bind(body)
        return _expr(self._algebra, self._algebra.fun(parameter, inside))

    def let(
        self: Builder[Let[Carrier]], value: Operand, body: Callable[[Expr[G_co]], Operand]
    ) -> Expr[G_co]:
        """``body``, with its parameter bound to ``value``: ``b.let(2, lambda x: x + x)``."""
        name, inside = self._bind(body)
        bound = _carrier_of(self._algebra, value)
        return _expr(self._algebra, self._algebra.let(name, bound, inside))

    def rec(
        self: Builder[Recursion[Carrier]], body: Callable[[Expr[G_co]], Expr[G_co]]
    ) -> Expr[G_co]:
        """A value that ``body`` defines in terms of itself: ``b.rec(lambda f: b.fun(...))``."""
        name, inside = self._bind(body)
        return _expr(self._algebra, self._algebra.rec(name, inside))

    def if_(
        self: Builder[Booleans[Carrier]],
        condition: Expr[object] | bool,
        then: Operand,
        otherwise: Operand,
    ) -> Expr[G_co]:
        """A choice on a boolean, made when the program runs."""
        return _apply(self._algebra, self._algebra.if_, condition, then, otherwise)

    def if0(
        self: Builder[If0[Carrier]], number: Operand, zero: Operand, otherwise: Operand
    ) -> Expr[G_co]:
        """A choice on whether ``number`` is zero, made when the program runs."""
        return _apply(self._algebra, self._algebra.if0, number, zero, otherwise)
