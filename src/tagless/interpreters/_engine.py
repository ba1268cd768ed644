"""The evaluator as an engine."""

from abc import abstractmethod
from functools import cache
from typing import Any, Generic, Literal

from .._lowering import implemented_by, lower, resolve
from ..core import Engine, Environment, Runtime, Store, Term, Value, fold
from ..core._engine import Session
from ..monads import ContT, ExceptT, ReaderT, State
from ..monads import _fused_loop as loop
from ._base import M, Meaning
from ._dynamic import DynamicRecursion, DynamicScope
from ._evaluators import Brand, Computation, Evaluator, FullEvaluator, ImperativeEvaluator
from ._lazy import ByName, ByNeed, LazyControl


class EvaluatorSession(Session, Generic[M]):
    def __init__(self, evaluator: ImperativeEvaluator[M], positions: bool) -> None:
        self.evaluator = evaluator
        self._positions = positions

    @abstractmethod
    def _execute(self, computation: Meaning[M]) -> Value: ...

    def meaning(self, term: Term) -> Meaning[M]:
        core = lower(term, implemented_by(type(self.evaluator)), "the monadic engine")
        meaning: Meaning[M] = fold(resolve(core, positions=self._positions), self.evaluator)
        return meaning

    def complete(self, computation: Meaning[M]) -> Meaning[M]:
        # Whoever runs a monad holds its first state to the end, and an old store keeps every
        # later write alive. So the run begins by moving to a store that nobody else holds.
        g = self.evaluator
        return g.monad.then(g.state.modify(lambda _: Store()), g._finished(computation))

    def run(self, term: Term) -> Value:
        return self._execute(self.complete(self.meaning(term)))

    def call(self, function: Value, argument: Value) -> Value:
        g = self.evaluator
        g.span = None
        return self._execute(self.complete(g.app(g.monad.unit(function), g.monad.unit(argument))))


class FusedSession(EvaluatorSession[Brand]):
    def _execute(self, computation: Computation) -> Value:
        outcome, value, _ = loop.run(computation, Environment.empty(), None, self.evaluator.runtime)
        if outcome == loop.THROW:
            raise value
        return value


class _StackedSession(EvaluatorSession[Any]):
    """ReaderT over ExceptT over ContT over State: what the fused monad stands for."""

    def __init__(
        self, evaluator: type[FullEvaluator[Any]], runtime: Runtime, positions: bool
    ) -> None:
        self._state = state = State[Store]()
        self._cont = cont = ContT[Any, Any](state)
        self._errors = errors = ExceptT[Exception, Any](cont)
        self._reader = reader = ReaderT[Environment, Any](errors)
        instance = evaluator(
            reader,
            reader.lift_state(errors.lift_state(cont.lift_state(state))),
            reader.lift_error(errors),
            reader.lift_cont(errors.lift_cont(cont)),
            reader.lift_delimited(errors.lift_delimited(cont)),
            runtime,
        )
        super().__init__(instance, positions)

    def _execute(self, computation: Meaning[Any]) -> Value:
        from returns.result import Failure

        delimited = self.evaluator.reset(computation)  # type: ignore[attr-defined]
        result = self._errors.run(self._reader.run(delimited, Environment.empty()))
        outcome, _ = self._state.run(self._cont.run(result, self._state.unit), Store())
        if isinstance(outcome, Failure):
            raise outcome.failure()
        return outcome.unwrap()


@cache
def _with_parts(evaluator: type, strategy: str, scope: str) -> type[FullEvaluator[Any]]:
    strategies = {"value": (), "name": (ByName, LazyControl), "need": (ByNeed, LazyControl)}
    scopes = {"lexical": (), "dynamic": (DynamicScope, DynamicRecursion)}
    for choice, options in (strategy, strategies), (scope, scopes):
        if choice not in options:
            raise ValueError(f"expected one of {', '.join(options)}, not {choice!r}")
    parts = (*strategies[strategy], *scopes[scope])
    return type(evaluator.__name__, (*parts, evaluator), {}) if parts else evaluator


class Monadic(Engine):
    """Runs programs with an evaluator class, to which it adds a strategy and a kind of scope.

    A subclass of `Evaluator` runs on the fused monad. Any other subclass of `FullEvaluator` runs
    on a stack of transformers, which gives the same answers more slowly.
    """

    def __init__(
        self,
        evaluator: type[FullEvaluator[Any]] = Evaluator,
        *,
        strategy: Literal["value", "name", "need"] = "value",
        scope: Literal["lexical", "dynamic"] = "lexical",
    ) -> None:
        self._evaluator = _with_parts(evaluator, strategy, scope)
        # A subclass may arrange its environments in any way, so it looks names up.
        self._positions = evaluator in (Evaluator, FullEvaluator) and scope == "lexical"

    def _open(self, runtime: Runtime) -> EvaluatorSession[Any]:
        if issubclass(self._evaluator, Evaluator):
            return FusedSession(self._evaluator(runtime), self._positions)
        return _StackedSession(self._evaluator, runtime, self._positions)
