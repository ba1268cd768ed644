"""Clauses for control. Each is one operation of the monad that has it."""

from typing import TypeVar

from ...algebras import Continuations, Delimited, Exceptions
from ...core import Raised
from .._base import HasCont, HasDelimited, HasErrors, Meaning
from ._functions import Continuation, EvalFunctions

M = TypeVar("M")


class EvalContinuations(EvalFunctions[M], HasCont[M], Continuations[Meaning[M]]):
    """The clause for `Continuations`. It needs ``reader`` and ``cont``."""

    def letcc(self, name: str, body: Meaning[M], /) -> Meaning[M]:
        return self.cont.callcc(lambda k: self.binding(name, Continuation(k), body))


class EvalDelimited(EvalFunctions[M], HasDelimited[M], Delimited[Meaning[M]]):
    """The clauses for `Delimited`. They need ``reader`` and ``delimited``."""

    def shift(self, name: str, body: Meaning[M], /) -> Meaning[M]:
        return self.delimited.shift(lambda k: self.binding(name, Continuation(k), body))

    def reset(self, body: Meaning[M], /) -> Meaning[M]:
        return self._not_tail(self.delimited.reset(body))


class EvalExceptions(EvalFunctions[M], HasErrors[M], Exceptions[Meaning[M]]):
    """The clauses for `Exceptions`. They need ``reader`` and ``errors``.

    A program's ``try`` catches only `Raised`, and lets any other exception pass.
    """

    def raise_(self, value: Meaning[M], /) -> Meaning[M]:
        span = self.span
        return self.monad.bind(value, lambda v: self.errors.throw(Raised(v, span)))

    def try_(self, body: Meaning[M], handler: Meaning[M], /) -> Meaning[M]:
        m = self.monad
        call = self.caller()

        def recover(error: Exception) -> Meaning[M]:
            raised = error if isinstance(error, Raised) else self._as_raised(error)
            if raised is None:
                return self.errors.throw(error)
            return m.bind(handler, lambda function: call(function, raised.value))

        # Both outcomes say what to do next, so that the handler is called in tail position.
        next_step = self.errors.catch(m.fmap(m.unit, body), lambda error: m.unit(recover(error)))
        return m.join(next_step)
