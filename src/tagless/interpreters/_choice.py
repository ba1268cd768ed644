"""The clause for ``amb``, and its evaluator. The store lies over List, so failing rolls it back."""

from collections.abc import Iterator, Sequence
from typing import Any, Protocol

from ..algebras import Choice
from ..core import DomainError, Engine, Environment, Runtime, Store, Term, Value
from ..languages import Amb
from ..monads import List, MonadChoice, MonadReader, MonadState, ReaderT, StateT
from ._base import Evaluation, M, Meaning
from ._engine import EvaluatorSession
from ._evaluators import ImperativeEvaluator


class HasChoice(Protocol[M]):
    choice: MonadChoice[M]


class EvalChoice(Evaluation[M], HasChoice[M], Choice[Meaning[M]]):
    def amb(self, options: Sequence[Meaning[M]], /) -> Meaning[M]:
        span = self.span

        def attempt(option: Meaning[M]) -> Meaning[M]:
            self.runtime.step(span)  # a search can take exponential time without any call
            return option

        return self.monad.bind(self.choice.choose(options), attempt)


class AmbEvaluator(EvalChoice[M], ImperativeEvaluator[M], Amb[Meaning[M]]):
    def __init__(
        self,
        reader: MonadReader[M, Environment],
        state: MonadState[M, Store],
        choice: MonadChoice[M],
        runtime: Runtime | None = None,
    ) -> None:
        super().__init__(reader, state, runtime)
        self.choice = choice


class SearchSession(EvaluatorSession[Any]):
    def __init__(self, runtime: Runtime) -> None:
        self._list = branches = List()
        self._state = state = StateT[Store, Any](branches)
        self._reader = reader = ReaderT[Environment, Any](state)
        choice = reader.lift_choice(state.lift_choice(branches))
        super().__init__(AmbEvaluator(reader, reader.lift_state(state), choice, runtime), True)

    def _results(self, computation: Meaning[Any]) -> Iterator[Value]:
        stateful = self._reader.run(computation, Environment.empty())
        for value, store in self._list.iterate(self._state.run(stateful, Store())):
            store.restore()
            yield value

    def _execute(self, computation: Meaning[Any]) -> Value:
        for value in self._results(computation):
            return value
        raise DomainError("amb: every choice failed")

    def solutions(self, term: Term) -> Iterator[Value]:
        return self._results(self.complete(self.meaning(term)))


class Search(Engine):
    """Runs a program with ``amb`` to its first result."""

    def open(self, runtime: Runtime) -> SearchSession:
        return SearchSession(runtime)
