import operator
from abc import abstractmethod
from fractions import Fraction
from typing import Protocol, TypeAlias

from ..core import NUMBER, Builtin, FeatureType, infix, sexp, typed
from ._carrier import T

Exact: TypeAlias = int | Fraction

BINARY_TYPE = "int -> int -> int"
ADD = Builtin("+", [NUMBER, NUMBER], operator.add, BINARY_TYPE, total=True, binary=operator.add)


class Numbers(Protocol[T], metaclass=FeatureType):
    """Integers of any size, and addition."""

    @abstractmethod
    @sexp("(#%num value)")
    @typed("int")
    def num(self, value: int, /) -> T: ...

    @abstractmethod
    @sexp("(+ left right)", function=True)
    @infix("left + right", precedence=6)
    @typed("int", left="int", right="int")
    def add(self, left: T, right: T, /) -> T: ...
