from operator import attrgetter
from typing import Protocol

from ..core import Builtin, Kind, Sum, fresh, primitives, sexp, typed
from ._booleans import Booleans
from ._carrier import T
from ._functions import Functions
from ._let import Let
from ._operands import STORED
from ._primitives import Primitives

A_SUM = Kind("a sum, made by inl or inr", lambda value: type(value) is Sum)
INL = Builtin("inl", [STORED], lambda value: Sum(True, value), "'a -> ('a, 'b) either", total=True)
INR = Builtin("inr", [STORED], lambda value: Sum(False, value), "'b -> ('a, 'b) either", total=True)
IS_LEFT = Builtin("#%inl?", [A_SUM], attrgetter("is_left"), total=True)
PAYLOAD = Builtin("#%payload", [A_SUM], attrgetter("value"), total=True)


@primitives(IS_LEFT, PAYLOAD)
class Sums(Functions[T], Let[T], Booleans[T], Primitives[T], Protocol[T]):
    """Values that are one of two things, and say which."""

    @sexp("(inl value)", function=True)
    @typed("('a, 'b) either", value="'a")
    def inl(self, value: T, /) -> T:
        return self.prim(INL, [value])

    @sexp("(inr value)", function=True)
    @typed("('a, 'b) either", value="'b")
    def inr(self, value: T, /) -> T:
        return self.prim(INR, [value])

    @sexp("(either sum on_left on_right)", function=True)
    @typed("'c", sum="('a, 'b) either", on_left="'a -> 'c", on_right="'b -> 'c")
    def either(self, sum: T, on_left: T, on_right: T, /) -> T:
        """Call ``on_left`` or ``on_right`` on what is inside ``sum``."""
        subject, left, right = fresh("sum"), fresh("left"), fresh("right")
        is_left = self.prim(IS_LEFT, [self.var(subject)])
        chosen = self.if_(is_left, self.var(left), self.var(right))
        called = self.app(chosen, self.prim(PAYLOAD, [self.var(subject)]))
        return self.let(subject, sum, self.let(left, on_left, self.let(right, on_right, called)))
