"""``read-number`` as a continuation: the run leaves its loop, and can come back many times."""

from functools import cache
from typing import NamedTuple

from ..core import STRING, Engine, Environment, HostError, Runtime, Store, Term, Value
from ..lowering import mixed
from ..monads import RESUME, SUSPEND, THROW, Node, run_fused
from ..runtime import uncaught
from ..signatures import Carried
from ._carried import evaluator_for
from ._evaluators import Computation, Evaluator
from ._sessions import FusedSession


class Question(NamedTuple):
    """A run that waits for a number, with all that it takes to go on."""

    prompt: str
    registers: object
    store: Store


class _Asking(Evaluator):
    def read_number(self, prompt: Computation, /) -> Computation:
        span = self.span

        def suspend(text: Value) -> Node:
            STRING.check("read-number", text, span)
            return SUSPEND, text

        return self.monad.bind(prompt, suspend)


@cache
def _asking(evaluator: type[Evaluator]) -> type[Evaluator]:
    if evaluator is Evaluator:
        return _Asking
    return type(evaluator.__name__, (_Asking, evaluator), {"__module__": __name__})


class SuspendingSession(FusedSession):
    """Runs a program from one ``read-number`` to the next."""

    def begin(self, term: Term) -> Value | Question:
        return self._until_question(self.complete(self.meaning(term)), None)

    def answer(self, question: Question, number: Value) -> Value | Question:
        question.store.restore()
        return self._until_question((RESUME, question.registers, number), question.store)

    def _until_question(self, node: Node, store: Store | None) -> Value | Question:
        runtime, rescue = self.evaluator.runtime, self.evaluator._as_raised
        outcome, result, store = run_fused(node, Environment.empty(), store, runtime, rescue)
        if outcome is THROW:
            raise uncaught(result)
        if outcome is SUSPEND:
            prompt, registers = result
            return Question(str(prompt), registers, store)
        value: Value = result
        return value

    def _execute(self, computation: Computation) -> Value:
        result = self._until_question(computation, None)
        if type(result) is Question:
            raise HostError("read-number: a call from Python cannot be suspended")
        return result


class Suspending(Engine):
    """Runs dialogues with ``evaluator``, or else with the clauses that ``language`` carries."""

    def __init__(self, evaluator: type[Evaluator] | None, language: type | None) -> None:
        self._uses_all_clauses = evaluator is None
        self._evaluator: type
        if evaluator is None:
            self._evaluator = evaluator_for(language)
        else:
            self._evaluator = mixed(language, Carried(), evaluator)

    def open(self, runtime: Runtime) -> SuspendingSession:
        evaluator = _asking(self._evaluator)(runtime)
        session = SuspendingSession(evaluator, positions=self._evaluator is Evaluator)
        session.uses_all_clauses = self._uses_all_clauses
        return session
