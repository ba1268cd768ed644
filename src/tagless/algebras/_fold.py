from typing import Protocol

from ..core import Builtin, DomainError, Kind, Value, fresh, primitives, sexp, typed, write
from ._arithmetic import Arithmetic
from ._carrier import T
from ._if0 import If0
from ._operands import ANY_SURFACE
from ._primitives import Primitives
from ._reals import is_real
from ._recursion import Recursion

_A_NUMBER = Kind("a number", is_real)  # a float has the type int too, so it is no type error


def _natural(number: Value) -> int:
    _A_NUMBER.check("fold", number)
    if not isinstance(number, int) or number < 0:
        raise DomainError(f"fold: expected a natural number, found {write(number)}")
    return number


NATURAL = Builtin("#%natural", [ANY_SURFACE], _natural, "int -> int")


@primitives(NATURAL)
class Fold(Recursion[T], Arithmetic[T], If0[T], Primitives[T], Protocol[T]):
    """Primitive recursion."""

    @sexp("(fold zero step count)", function=True)
    @typed("'a", zero="'a", step="'a -> 'a", count="int")
    def fold(self, zero: T, step: T, count: T, /) -> T:
        """Apply ``step`` to ``zero``, ``count`` times."""
        start, advance, loop = fresh("zero"), fresh("step"), fresh("loop")
        left, total = fresh("n"), fresh("total")
        one_fewer = self.sub(self.var(left), self.num(1))
        next_total = self.app(self.var(advance), self.var(total))
        again = self.apps(self.var(loop), [one_fewer, next_total])
        looping = self.funs([left, total], self.if0(self.var(left), self.var(total), again))
        first_round = self.apps(self.var(loop), [self.prim(NATURAL, [count]), self.var(start)])
        whole_loop = self.letrec([loop], [looping], first_round)
        return self.let(start, zero, self.let(advance, step, whole_loop))
