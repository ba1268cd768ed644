"""``read-number`` as a continuation: the run leaves its loop, and can come back many times."""

from functools import cache
from typing import Any, NamedTuple

from ..core import STRING, Engine, Environment, HostError, Runtime, Store, Term, Value
from ..lowering import mixed
from ..monads import _fused_loop as loop
from ..runtime import uncaught
from ..signatures import Carried
from ._carried import evaluator_for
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
    if evaluator is Evaluator:
        return _Asking
    return type(evaluator.__name__, (_Asking, evaluator), {"__module__": __name__})


class SuspendingSession(FusedSession):
    def _until_question(self, node: Any, store: Store | None) -> Value | Question:
        outcome, value, store = loop.run(node, Environment.empty(), store, self.evaluator.runtime)
        if outcome == loop.THROW:
            raise uncaught(value)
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
    def __init__(self, evaluator: type[Evaluator] | None, language: type | None) -> None:
        self._is_given = evaluator is not None
        self._evaluator: type = (
            mixed(language, Carried(), evaluator) if evaluator else evaluator_for(language)
        )

    def open(self, runtime: Runtime) -> SuspendingSession:
        session = SuspendingSession(_asking(self._evaluator)(runtime), self._evaluator is Evaluator)
        session.uses_all_clauses = not self._is_given
        return session
