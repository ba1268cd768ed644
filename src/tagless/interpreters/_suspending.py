"""``read-number`` as a continuation: the run leaves its loop, and can come back many times."""

from functools import cache
from typing import Any, NamedTuple

from ..core import STRING, Engine, Environment, HostError, Runtime, Store, Term, Value
from ..monads import _fused_loop as loop
from ._engine import FusedSession
from ._evaluators import Computation, Evaluator


class Question(NamedTuple):
    prompt: str
    registers: object
    store: Store


class _Asking(Evaluator):
    def read_number(self, prompt: Computation, /) -> Computation:
        span = self.span

        def suspend(text: Value) -> Any:
            STRING.check("read-number", text, span)
            return loop.SUSPEND, text

        return self.monad.bind(prompt, suspend)


@cache
def _asking(evaluator: type[Evaluator]) -> type[Evaluator]:
    return _Asking if evaluator is Evaluator else type(evaluator.__name__, (_Asking, evaluator), {})


class SuspendingSession(FusedSession):
    def _until_question(self, node: Any, store: Store | None) -> Value | Question:
        outcome, value, store = loop.run(node, Environment.empty(), store, self.evaluator.runtime)
        if outcome == loop.THROW:
            raise value
        return Question(str(value[0]), value[1], store) if outcome == loop.SUSPEND else value

    def begin(self, term: Term) -> Value | Question:
        return self._until_question(self.complete(self.meaning(term)), None)

    def answer(self, question: Question, number: Value) -> Value | Question:
        question.store.restore()
        return self._until_question((loop.RESUME, question.registers, number), question.store)

    def _execute(self, computation: Computation) -> Value:
        result = self._until_question(computation, None)
        if type(result) is Question:
            raise HostError("read-number: a call from Python cannot be suspended")
        return result


class Suspending(Engine):
    def __init__(self, evaluator: type[Evaluator] | None) -> None:
        self._evaluator = evaluator or Evaluator

    def _open(self, runtime: Runtime) -> SuspendingSession:
        return SuspendingSession(_asking(self._evaluator)(runtime), self._evaluator is Evaluator)
