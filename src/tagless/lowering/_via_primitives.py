"""For an engine with constants, primitives and ``if``, several features are sugar."""

from collections.abc import Sequence
from fractions import Fraction
from typing import TypeVar

from ..algebras import ADD, BOX, DIV, FUNCTIONS, IS_ZERO, MUL, SETBOX, SUB, UNBOX
from ..base import qualified
from ..runtime import exact
from ..textbook import Imperative

T = TypeVar("T")


class ViaPrimitives(Imperative[T]):
    """Sugar for operations that their features leave abstract."""

    def num(self, value: int, /) -> T:
        return self.quote(value)

    def ratio(self, numerator: int, denominator: int, /) -> T:
        if denominator == 0:
            return self.div(self.num(numerator), self.num(0))
        return self.quote(exact(Fraction(numerator, denominator)))

    def boolean(self, value: bool, /) -> T:
        return self.quote(value)

    def void(self) -> T:
        return self.quote(None)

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

    def box(self, contents: T, /) -> T:
        return self.prim(BOX, [contents])

    def unbox(self, box: T, /) -> T:
        return self.prim(UNBOX, [box])

    def setbox(self, box: T, contents: T, /) -> T:
        return self.prim(SETBOX, [box, contents])

    def functions(
        self,
        names: Sequence[str],
        parameters: Sequence[Sequence[str]],
        bodies: Sequence[T],
        body: T,
        /,
    ) -> T:
        values = [self.funs(*function) for function in zip(parameters, bodies, strict=True)]
        return self.letrec([qualified(name, FUNCTIONS) for name in names], values, body)

    def call(self, name: str, arguments: Sequence[T], /) -> T:
        return self.apps(self.var(qualified(name, FUNCTIONS)), arguments or [self.void()])
