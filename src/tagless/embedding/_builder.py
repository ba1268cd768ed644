"""Writing programs with Python's own lambdas and operators."""

from collections.abc import Callable
from typing import Any, Generic, TypeVar

from ..algebras import Arithmetic, Booleans, Functions, If0, Let, Numbers, Recursion, Variables
from ..core import fresh

G_co = TypeVar("G_co", covariant=True)
T = TypeVar("T")


def _carrier(algebra: Any, operand: "Expr[object] | int") -> Any:
    if isinstance(operand, Expr):
        return operand._carrier
    return algebra.boolean(operand) if isinstance(operand, bool) else algebra.num(operand)


class Expr(Generic[G_co]):
    """A piece of a program. An operator type-checks only if the language has its feature."""

    def __init__(self, algebra: G_co, carrier: object) -> None:
        self._algebra = algebra
        self._carrier = carrier

    def _node(self, operation: str, *operands: "Expr[object] | int") -> "Expr[Any]":
        carriers = [_carrier(self._algebra, operand) for operand in operands]
        return Expr(self._algebra, getattr(self._algebra, operation)(*carriers))

    def __add__(self: "Expr[Numbers[Any]]", other: "Expr[object] | int") -> "Expr[G_co]":
        return self._node("add", self, other)

    def __radd__(self: "Expr[Numbers[Any]]", other: int) -> "Expr[G_co]":
        return self._node("add", other, self)

    def __sub__(self: "Expr[Arithmetic[Any]]", other: "Expr[object] | int") -> "Expr[G_co]":
        return self._node("sub", self, other)

    def __rsub__(self: "Expr[Arithmetic[Any]]", other: int) -> "Expr[G_co]":
        return self._node("sub", other, self)

    def __mul__(self: "Expr[Arithmetic[Any]]", other: "Expr[object] | int") -> "Expr[G_co]":
        return self._node("mul", self, other)

    def __rmul__(self: "Expr[Arithmetic[Any]]", other: int) -> "Expr[G_co]":
        return self._node("mul", other, self)

    def __truediv__(self: "Expr[Arithmetic[Any]]", other: "Expr[object] | int") -> "Expr[G_co]":
        return self._node("div", self, other)

    def __rtruediv__(self: "Expr[Arithmetic[Any]]", other: int) -> "Expr[G_co]":
        return self._node("div", other, self)

    def __neg__(self: "Expr[Arithmetic[Any]]") -> "Expr[G_co]":
        return self._node("sub", 0, self)

    def __call__(self: "Expr[Functions[Any]]", *arguments: "Expr[object] | int") -> "Expr[G_co]":
        if not arguments:
            return self._node("app", self, self._node("void"))
        result: Expr[Any] = self
        for argument in arguments:
            result = self._node("app", result, argument)
        return result

    def __bool__(self) -> bool:
        raise TypeError("a piece of a program has no truth value yet: use the builder's if_")


class Builder(Generic[G_co]):
    """Builds a program in any algebra. A variable is named after its lambda's parameter.

    >>> from tagless import show
    >>> def program(g):
    ...     b = Builder(g)
    ...     return b.build(b.fun(lambda x: x + 1)(41))
    >>> show(program)
    '((lambda (x) (+ x 1)) 41)'
    """

    def __init__(self, algebra: G_co) -> None:
        self._algebra = algebra
        self._in_scope: list[str] = []

    def build(
        self: "Builder[Variables[T]] | Builder[Numbers[T]]", expression: "Expr[object] | int"
    ) -> T:
        """The algebra's carrier, to return from a program or to pass to an operation."""
        carrier: T = _carrier(self._algebra, expression)
        return carrier

    def wrap(self, carrier: object) -> Expr[G_co]:
        """The other way: what an operation of the algebra gave, as an expression."""
        return Expr(self._algebra, carrier)

    def bind(self, body: Callable[[Expr[G_co]], "Expr[object] | int"]) -> tuple[str, Any]:
        """A name and a body for any binding operation: ``g.letcc(*b.bind(lambda k: k(1)))``."""
        return self._bind(body)

    def _made(self, operation: str, *arguments: object) -> Expr[Any]:
        return self.wrap(getattr(self._algebra, operation)(*arguments))

    def _bind(self, body: Callable[[Any], "Expr[object] | int"]) -> tuple[str, Any]:
        code = getattr(body, "__code__", None)
        name = code.co_varnames[0] if code and code.co_argcount else "x"
        if name in self._in_scope:
            name = fresh(name)
        self._in_scope.append(name)
        try:
            algebra: Any = self._algebra
            return name, _carrier(algebra, body(self.wrap(algebra.var(name))))
        finally:
            self._in_scope.pop()

    def num(self: "Builder[Numbers[Any]]", value: int) -> Expr[G_co]:
        return self._made("num", value)

    def fun(
        self: "Builder[Functions[Any]]",
        body: Callable[[Expr[G_co]], "Expr[object] | int"],
    ) -> Expr[G_co]:
        return self._made("fun", *self._bind(body))

    def let(
        self: "Builder[Let[Any]]",
        value: "Expr[object] | int",
        body: Callable[[Expr[G_co]], "Expr[object] | int"],
    ) -> Expr[G_co]:
        name, inside = self._bind(body)
        return self._made("let", name, _carrier(self._algebra, value), inside)

    def rec(
        self: "Builder[Recursion[Any]]", body: Callable[[Expr[G_co]], Expr[G_co]]
    ) -> Expr[G_co]:
        return self._made("rec", *self._bind(body))

    def if_(
        self: "Builder[Booleans[Any]]",
        condition: "Expr[object] | bool",
        then: "Expr[object] | int",
        otherwise: "Expr[object] | int",
    ) -> Expr[G_co]:
        return Expr(self._algebra, None)._node("if_", condition, then, otherwise)

    def if0(
        self: "Builder[If0[Any]]",
        number: "Expr[object] | int",
        zero: "Expr[object] | int",
        otherwise: "Expr[object] | int",
    ) -> Expr[G_co]:
        return Expr(self._algebra, None)._node("if0", number, zero, otherwise)
