import operator
from abc import abstractmethod
from fractions import Fraction
from typing import Protocol

from ..core import NUMBER, Builtin, DomainError, exact, infix, sexp, typed
from ._carrier import T
from ._numbers import BINARY_TYPE, Exact, Numbers


def _divide(dividend: Exact, divisor: Exact) -> Exact:
    if divisor == 0:
        raise DomainError("/: division by zero")
    return exact(Fraction(dividend, divisor))


SUB = Builtin("-", [NUMBER, NUMBER], operator.sub, BINARY_TYPE, total=True, binary=operator.sub)
MUL = Builtin("*", [NUMBER, NUMBER], operator.mul, BINARY_TYPE, total=True, binary=operator.mul)
DIV = Builtin("/", [NUMBER, NUMBER], _divide, BINARY_TYPE)


class Arithmetic(Numbers[T], Protocol[T]):
    """Subtraction, multiplication and exact division."""

    @abstractmethod
    @sexp("(- left right)", function=True)
    @infix("left - right", precedence=6)
    @typed("int", left="int", right="int")
    def sub(self, left: T, right: T, /) -> T: ...

    @abstractmethod
    @sexp("(* left right)", function=True)
    @infix("left * right", precedence=7)
    @typed("int", left="int", right="int")
    def mul(self, left: T, right: T, /) -> T: ...

    @abstractmethod
    @sexp("(/ left right)", function=True)
    @infix("left / right", precedence=7)
    @typed("int", left="int", right="int")
    def div(self, left: T, right: T, /) -> T: ...

    @sexp("(#%ratio numerator denominator)")
    def ratio(self, numerator: int, denominator: int, /) -> T:
        """A literal such as ``3/4``."""
        return self.div(self.num(numerator), self.num(denominator))
