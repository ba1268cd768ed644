import math
import operator
from collections.abc import Callable
from itertools import pairwise
from typing import Protocol

from ..core import Builtin, Kind, Text, ValueKind, primitives, values
from . import _reals as reals
from ._arithmetic import Arithmetic
from ._booleans import Booleans
from ._carrier import T
from ._if0 import If0
from ._lists import Lists
from ._number_library import COMPARISON_TYPE, NumberLibrary
from ._numbers import BINARY_TYPE
from ._operands import ANY_SURFACE
from ._predicates import Predicates
from ._reals import Real

REAL = Kind("a number", reals.is_real)


def _operator(
    name: str, function: Callable[..., Real], binary: reals.Operator | None = None
) -> Builtin:
    return Builtin(
        name, [REAL, REAL], function, BINARY_TYPE, binary=binary, floats=binary is not None
    )


def _function(name: str, function: Callable[[Real], Real]) -> Builtin:
    return Builtin(name, [REAL], function, "int -> int")


def _test(name: str, holds: Callable[[Real], bool]) -> Builtin:
    return Builtin(name, [REAL], holds, "int -> bool")


def _comparison(name: str, holds: Callable[[Real, Real], bool]) -> Builtin:
    def chain(*numbers: Real) -> bool:
        return all(holds(a, b) for a, b in pairwise(numbers))

    return Builtin(name, [REAL], chain, COMPARISON_TYPE, rest=REAL, binary=holds, floats=True)


ADD = _operator("+", reals.add, operator.add)
SUB = _operator("-", reals.subtract, operator.sub)
MUL = _operator("*", reals.multiply, operator.mul)
DIV = _operator("/", reals.divide)
FLOAT_OPERATORS = {primitive.name: primitive for primitive in (ADD, SUB, MUL, DIV)}
IS_ZERO = _test("zero?", operator.not_)


@values(
    ValueKind(
        float,
        "number",
        write=reals.float_text,
        literal=(reals.LITERAL, reals.read_float),
        equal=reals.same_float,
        typed="int",  # the type of all numbers, fractions included, since they mix
    )
)
@primitives(
    _comparison("=", operator.eq),
    _comparison("<", operator.lt),
    _comparison("<=", operator.le),
    _comparison(">", operator.gt),
    _comparison(">=", operator.ge),
    _operator("quotient", reals.quotient),
    _operator("remainder", reals.remainder),
    _operator("modulo", reals.modulo),
    IS_ZERO,
    _test("odd?", lambda n: reals.whole("odd?", n) % 2 == 1),
    _test("even?", lambda n: reals.whole("even?", n) % 2 == 0),
    _test("exact?", lambda n: type(n) is not float),
    _test("inexact?", lambda n: type(n) is float),
    Builtin("number?", [ANY_SURFACE], reals.is_real, "'a -> bool"),
    Builtin("integer?", [ANY_SURFACE], reals.is_integer, "'a -> bool"),
    Builtin("number->string", [REAL], lambda n: Text(reals.real_text(n)), "int -> string"),
    Builtin("max", [REAL], reals.extreme(max), BINARY_TYPE, rest=REAL),
    Builtin("min", [REAL], reals.extreme(min), BINARY_TYPE, rest=REAL),
    _function("abs", reals.magnitude),
    _function("add1", lambda n: n + 1),
    _function("sub1", lambda n: n - 1),
    _function("exact->inexact", reals.inexact),
    _function("inexact->exact", reals.to_exact),
    _function("floor", reals.rounding(math.floor)),
    _function("ceiling", reals.rounding(math.ceil)),
    _function("round", reals.rounding(round)),
    _function("truncate", reals.rounding(math.trunc)),
    _function("sqrt", reals.square_root),
    _function("exp", reals.exponential),
    _function("log", reals.logarithm),
    _function("sin", reals.trigonometric(math.sin)),
    _function("cos", reals.trigonometric(math.cos)),
    _function("atan", reals.trigonometric(math.atan)),
)
class Floats(
    Arithmetic[T],
    Booleans[T],
    If0[T],
    Lists[T],
    NumberLibrary[T],
    Predicates[T],
    Protocol[T],
):
    """Floats, and arithmetic that mixes them with exact numbers as Racket's does."""

    def add(self, left: T, right: T, /) -> T:
        return self.prim(ADD, [left, right])

    def sub(self, left: T, right: T, /) -> T:
        return self.prim(SUB, [left, right])

    def mul(self, left: T, right: T, /) -> T:
        return self.prim(MUL, [left, right])

    def div(self, left: T, right: T, /) -> T:
        return self.prim(DIV, [left, right])

    def if0(self, number: T, zero: T, otherwise: T, /) -> T:
        return self.if_(self.prim(IS_ZERO, [number]), zero, otherwise)
