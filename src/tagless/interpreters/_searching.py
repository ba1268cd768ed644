"""The engine for ``amb``. The store lies over List, so failing rolls it back."""

from collections.abc import Iterator
from typing import TypeAlias

from ..core import DomainError, Engine, Environment, Runtime, Store, Term, Value
from ..monads import IdentityK, List, ListK, ReaderK, ReaderT, StateK, StateT
from ._base import Meaning
from ._evaluators import AmbEvaluator
from ._sessions import EvaluatorSession

_WithChoice: TypeAlias = ListK[IdentityK]
_WithState: TypeAlias = StateK[Store, _WithChoice]
_Stack: TypeAlias = ReaderK[Environment, _WithState]


class SearchSession(EvaluatorSession[_Stack]):
    """ReaderT over StateT over List."""

    def __init__(self, runtime: Runtime) -> None:
        self._list = branches = List()
        self._state = state = StateT[Store, _WithChoice](branches)
        self._reader = reader = ReaderT[Environment, _WithState](state)
        choice = reader.lift_choice(state.lift_choice(branches))
        evaluator = AmbEvaluator(reader, reader.lift_state(state), choice, runtime)
        super().__init__(evaluator, positions=True)

    def solutions(self, term: Term) -> Iterator[Value]:
        """The results of a program, each searched for when it is asked for."""
        return self._results(self.complete(self.meaning(term)))

    def _results(self, computation: Meaning[_Stack]) -> Iterator[Value]:
        stateful = self._reader.run(computation, Environment.empty())
        for value, store in self._list.iterate(self._state.run(stateful, Store())):
            store.restore()
            yield value

    def _execute(self, computation: Meaning[_Stack]) -> Value:
        for value in self._results(computation):
            return value
        raise DomainError("amb: every choice failed")


class Search(Engine):
    """Runs a program with ``amb`` to its first result."""

    def open(self, runtime: Runtime) -> SearchSession:
        return SearchSession(runtime)
