"""Clauses that need no capability: they run on any monad, Identity included."""

from collections.abc import Sequence

from ..algebras import (
    ADD,
    DIV,
    IS_ZERO,
    MUL,
    SUB,
    Arithmetic,
    Booleans,
    Constant,
    If0,
    Lists,
    Numbers,
    Unit,
)
from ..core import Primitive, Value
from ..runtime import not_a_condition
from ._base import Evaluation, M, Meaning


class EvalNumbers(Evaluation[M], Numbers[Meaning[M]]):
    def num(self, value: int, /) -> Meaning[M]:
        return self.monad.unit(value)

    def add(self, left: Meaning[M], right: Meaning[M], /) -> Meaning[M]:
        return self.primitive(ADD, left, right)


class EvalArithmetic(EvalNumbers[M], Arithmetic[Meaning[M]]):
    def sub(self, left: Meaning[M], right: Meaning[M], /) -> Meaning[M]:
        return self.primitive(SUB, left, right)

    def mul(self, left: Meaning[M], right: Meaning[M], /) -> Meaning[M]:
        return self.primitive(MUL, left, right)

    def div(self, left: Meaning[M], right: Meaning[M], /) -> Meaning[M]:
        return self.primitive(DIV, left, right)


class EvalBooleans(Evaluation[M], Booleans[Meaning[M]]):
    def boolean(self, value: bool, /) -> Meaning[M]:
        return self.monad.unit(value)

    def if_(self, condition: Meaning[M], then: Meaning[M], otherwise: Meaning[M], /) -> Meaning[M]:
        span = self.span

        def choose(value: Value) -> Meaning[M]:
            if value is True:
                return then
            if value is False:
                return otherwise
            return self.monad.fail(not_a_condition(value, span))

        return self.monad.bind(condition, choose)


class EvalIf0(Evaluation[M], If0[Meaning[M]]):
    def if0(self, number: Meaning[M], zero: Meaning[M], otherwise: Meaning[M], /) -> Meaning[M]:
        is_zero = self.primitive(IS_ZERO, number)
        return self.monad.bind(is_zero, lambda holds: zero if holds else otherwise)


class EvalUnit(Evaluation[M], Unit[Meaning[M]]):
    def void(self) -> Meaning[M]:
        return self.monad.unit(None)


class EvalPrimitives(Evaluation[M], Lists[Meaning[M]]):
    """Constants and primitives, and with them lists, products, output and the rest."""

    def quote(self, datum: Constant, /) -> Meaning[M]:
        return self.monad.unit(datum)

    def prim(self, primitive: Primitive, operands: Sequence[Meaning[M]], /) -> Meaning[M]:
        return self.primitive(primitive, *operands)
