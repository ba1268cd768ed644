from typing import Protocol

from ..core import DomainError, Kind, fresh, primitives, sexp, typed, write
from ..runtime import Builtin
from ._arithmetic import Arithmetic
from ._carrier import T
from ._if0 import If0
from ._primitives import Primitives
from ._reals import Real, is_real
from ._recursion import Recursion


def _natural(number: Real) -> int:
    if not isinstance(number, int) or number < 0:
        raise DomainError(f"fold: expected a natural number, found {write(number)}")
    return number


_A_NUMBER = Kind("a number", is_real)  # a float has the type int too, so it is no type error
NATURAL = Builtin("#%natural", [_A_NUMBER], _natural, "int -> int")


@primitives(NATURAL)
class Fold(Recursion[T], Arithmetic[T], If0[T], Primitives[T], Protocol[T]):
    """Primitive recursion."""

    @sexp("(fold zero step count)", function=True)
    @typed("'a", zero="'a", step="'a -> 'a", count="int")
    def fold(self, zero: T, step: T, count: T, /) -> T:
        """Apply ``step`` to ``zero``, ``count`` times."""
        z, s, loop, n, total = map(fresh, ("zero", "step", "loop", "n", "total"))
        var = self.var
        again = self.apps(var(loop), [self.sub(var(n), self.num(1)), self.app(var(s), var(total))])
        looping = self.funs([n, total], self.if0(var(n), var(total), again))
        start = self.apps(var(loop), [self.prim(NATURAL, [count]), var(z)])
        return self.let(z, zero, self.let(s, step, self.letrec([loop], [looping], start)))
