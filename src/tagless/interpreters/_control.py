"""Clauses for control. Each is one operation of the monad that has it."""

from ..algebras import Continuations, Delimited, Exceptions
from ..core import Raised
from ._base import HasCont, HasDelimited, HasErrors, M, Meaning
from ._functions import Continuation, EvalFunctions


class EvalContinuations(EvalFunctions[M], HasCont[M], Continuations[Meaning[M]]):
    def letcc(self, name: str, body: Meaning[M], /) -> Meaning[M]:
        return self.cont.callcc(lambda k: self.binding(name, Continuation(k), body))


class EvalDelimited(EvalFunctions[M], HasDelimited[M], Delimited[Meaning[M]]):
    def shift(self, name: str, body: Meaning[M], /) -> Meaning[M]:
        return self.delimited.shift(lambda k: self.binding(name, Continuation(k), body))

    def reset(self, body: Meaning[M], /) -> Meaning[M]:
        return self._not_tail(self.delimited.reset(body))


class EvalExceptions(EvalFunctions[M], HasErrors[M], Exceptions[Meaning[M]]):
    def raise_(self, value: Meaning[M], /) -> Meaning[M]:
        span = self.span
        return self.monad.bind(value, lambda v: self.errors.throw(Raised(v, span)))

    def try_(self, body: Meaning[M], handler: Meaning[M], /) -> Meaning[M]:
        m, call = self.monad, self.caller()

        def recover(error: Exception) -> Meaning[M]:
            if not isinstance(error, Raised):
                return self.errors.throw(error)
            return m.bind(handler, lambda function: call(function, error.value))

        # Both outcomes say what to do next, so that the handler is called in tail position.
        return m.join(self.errors.catch(m.fmap(m.unit, body), lambda e: m.unit(recover(e))))
