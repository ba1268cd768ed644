from operator import attrgetter
from typing import Protocol

from ..core import Kind, Sum, fresh, primitives, sexp, typed
from ..runtime import STORED, Builtin
from ._booleans import Booleans
from ._carrier import T
from ._functions import Functions
from ._let import Let
from ._primitives import Primitives

A_SUM = Kind("a sum, made by inl or inr", lambda value: type(value) is Sum)
INL = Builtin("inl", [STORED], lambda v: Sum(True, v), "'a -> ('a, 'b) either", total=True)
INR = Builtin("inr", [STORED], lambda v: Sum(False, v), "'b -> ('a, 'b) either", total=True)
IS_LEFT = Builtin("#%inl?", [A_SUM], attrgetter("is_left"), total=True)
PAYLOAD = Builtin("#%payload", [A_SUM], attrgetter("value"), total=True)


@primitives(IS_LEFT, PAYLOAD)
class Sums(Functions[T], Let[T], Booleans[T], Primitives[T], Protocol[T]):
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
        s, left, right = fresh("sum"), fresh("left"), fresh("right")
        chosen = self.if_(self.prim(IS_LEFT, [self.var(s)]), self.var(left), self.var(right))
        called = self.app(chosen, self.prim(PAYLOAD, [self.var(s)]))
        return self.let(s, sum, self.let(left, on_left, self.let(right, on_right, called)))
