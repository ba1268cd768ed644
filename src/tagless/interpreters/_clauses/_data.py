"""Clauses that need no capability: they run on any monad, Identity included."""

from collections.abc import Sequence
from typing import TypeVar

from ...algebras import Arithmetic, Booleans, If0, Lists, Numbers, Unit
from ...core import Primitive, Value, not_a_condition
from ...primitives import BUILTINS
from .._base import Evaluation, Meaning

M = TypeVar("M")


class EvalNumbers(Evaluation[M], Numbers[Meaning[M]]):
    """The clauses for `Numbers`. They run on any monad."""

    def num(self, value: int, /) -> Meaning[M]:
        return self.monad.unit(value)

    def add(self, left: Meaning[M], right: Meaning[M], /) -> Meaning[M]:
        return self.primitive(BUILTINS["+"], left, right)


class EvalArithmetic(EvalNumbers[M], Arithmetic[Meaning[M]]):
    """The clauses for `Arithmetic` and `Numbers`. They run on any monad."""

    def sub(self, left: Meaning[M], right: Meaning[M], /) -> Meaning[M]:
        return self.primitive(BUILTINS["-"], left, right)

    def mul(self, left: Meaning[M], right: Meaning[M], /) -> Meaning[M]:
        return self.primitive(BUILTINS["*"], left, right)

    def div(self, left: Meaning[M], right: Meaning[M], /) -> Meaning[M]:
        return self.primitive(BUILTINS["/"], left, right)


class EvalBooleans(Evaluation[M], Booleans[Meaning[M]]):
    """The clauses for `Booleans`. They run on any monad. A condition must be a boolean."""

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
    """The clause for `If0`. It runs on any monad."""

    def if0(self, number: Meaning[M], zero: Meaning[M], otherwise: Meaning[M], /) -> Meaning[M]:
        is_zero = self.primitive(BUILTINS["zero?"], number)
        return self.monad.bind(is_zero, lambda holds: zero if holds else otherwise)


class EvalUnit(Evaluation[M], Unit[Meaning[M]]):
    """The clause for `Unit`, whose value is ``None``. It runs on any monad."""

    def void(self) -> Meaning[M]:
        return self.monad.unit(None)


class EvalPrimitives(Evaluation[M], Lists[Meaning[M]]):
    """The clauses for constants and primitives. They run on any monad.

    Lists, products, output and most other features are sugar over these two.
    """

    def quote(self, datum: Value, /) -> Meaning[M]:
        return self.monad.unit(datum)

    def prim(self, primitive: Primitive, operands: Sequence[Meaning[M]], /) -> Meaning[M]:
        return self.primitive(primitive, *operands)
