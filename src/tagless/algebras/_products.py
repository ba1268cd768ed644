from operator import attrgetter
from typing import Protocol

from ..core import Builtin, Kind, Product, sexp, typed
from ._carrier import T
from ._operands import STORED
from ._primitives import Primitives

A_TUPLE = Kind("a tuple", lambda value: type(value) is Product)
TUPLE = Builtin("tuple", [STORED, STORED], Product, "'a -> 'b -> 'a * 'b", total=True)
FST = Builtin("fst", [A_TUPLE], attrgetter("first"), "'a * 'b -> 'a", total=True)
SND = Builtin("snd", [A_TUPLE], attrgetter("second"), "'a * 'b -> 'b", total=True)


class Products(Primitives[T], Protocol[T]):
    """Tuples of two values."""

    @sexp("(tuple first second)", function=True)
    @typed("'a * 'b", first="'a", second="'b")
    def pair(self, first: T, second: T, /) -> T:
        return self.prim(TUPLE, [first, second])

    @sexp("(fst pair)", function=True)
    @typed("'a", pair="'a * 'b")
    def fst(self, pair: T, /) -> T:
        return self.prim(FST, [pair])

    @sexp("(snd pair)", function=True)
    @typed("'b", pair="'a * 'b")
    def snd(self, pair: T, /) -> T:
        return self.prim(SND, [pair])
