"""The evaluator as an engine."""

from abc import abstractmethod
from collections.abc import Callable
from functools import cache, partial
from typing import Any, Generic, Literal

from ..core import Engine, Environment, Runtime, Session, Store, Term, UnsupportedFeature, Value
from ..lowering import OPERATIONS, Target, implemented_by, interpret, lower, mixed, resolve
from ..monads import ContT, ExceptT, ReaderT, State
from ..monads import _fused_loop as loop
from ..runtime import from_python, uncaught
from ..signatures import Carried, bound_method
from ..terms import language_of
from ._base import Evaluation, M, Meaning, OwnMonad
from ._dynamic import DynamicRecursion, DynamicScope
from ._evaluators import Brand, Computation, Evaluator, FullEvaluator, ImperativeEvaluator
from ._lazy import ByName, ByNeed, LazyControl


class EvaluatorSession(Session, Generic[M]):
    """Runs programs with one evaluator."""

    uses_all_clauses = True
    """If not, the language's clauses are only for the forms that the evaluator lacks."""

    def __init__(self, evaluator: Evaluation[M], positions: bool) -> None:
        self.evaluator = evaluator
        self._positions = positions

    @abstractmethod
    def _execute(self, computation: Meaning[M]) -> Value: ...

    def meaning(self, term: Term) -> Meaning[M]:
        g = self.evaluator
        target = Target(
            implemented_by(type(g)),
            "the monadic engine",
            type(g),
            "all" if self.uses_all_clauses else "missing",
            by_name=isinstance(g, ByName),
        )
        core = resolve(lower(term, target), positions=self._positions)
        counts = g.runtime.limits.max_steps is not None
        meaning: Meaning[M] = interpret(core, g, self._counted if counts else None)
        return meaning

    def _counted(self, subterm: Meaning[M]) -> Meaning[M]:
        """The step limit stops a clause's loop, even one that does not count its steps."""
        g, span, key = self.evaluator, self.evaluator.span, object()

        def again() -> Meaning[M]:
            g.runtime._count_round(key, span)
            return subterm

        return g.monad.defer(again)

    def complete(self, computation: Meaning[M]) -> Meaning[M]:
        g = self.evaluator
        if not isinstance(g, ImperativeEvaluator):
            return g._finished(computation)
        # Whoever runs a monad holds its first state to the end, and an old store keeps every
        # later write alive. So the run begins by moving to a store that nobody else holds.
        return g.monad.then(g.state.modify(lambda _: Store()), g._finished(computation))

    def run(self, term: Term) -> Value:
        return self._execute(self.complete(self.meaning(term)))

    def call(self, function: Value, argument: Value) -> Value:
        g, unit = self.evaluator, self.evaluator.monad.unit
        g.span = None
        application = bound_method(g, OPERATIONS["app"])(unit(function), unit(argument))
        return self._execute(self.complete(application))


class FusedSession(EvaluatorSession[Brand]):
    def _execute(self, computation: Computation) -> Value:
        outcome, value, _ = loop.run(computation, Environment.empty(), None, self.evaluator.runtime)
        if outcome == loop.THROW:
            raise uncaught(value)
        return value


class _OwnMonadSession(EvaluatorSession[M]):
    evaluator: OwnMonad[M]

    def complete(self, computation: Meaning[M]) -> Meaning[M]:
        return self.evaluator._finished(computation)

    def _execute(self, computation: Meaning[M]) -> Value:
        return from_python(self.evaluator.run(computation))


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
            raise uncaught(outcome.failure())
        return outcome.unwrap()


@cache
def _with_parts(evaluator: type, strategy: str, scope: str) -> type[FullEvaluator[Any]]:
    strategies = {"value": (), "name": (ByName, LazyControl), "need": (ByNeed, LazyControl)}
    scopes = {"lexical": (), "dynamic": (DynamicScope, DynamicRecursion)}
    for choice, options in (strategy, strategies), (scope, scopes):
        if choice not in options:
            raise ValueError(f"expected one of {', '.join(options)}, not {choice!r}")
    parts = (*strategies[strategy], *scopes[scope])
    if parts and not issubclass(evaluator, FullEvaluator):
        message = f"{evaluator.__name__} has a monad of its own, so it runs by value and lexically"
        raise UnsupportedFeature(message)
    return (
        type(evaluator.__name__, (*parts, evaluator), {"__module__": __name__})
        if parts
        else evaluator
    )


class _Session(Session):
    """Which evaluator is needed depends on the language, and only a program tells that."""

    def __init__(self, open_for: Callable[[type | None], EvaluatorSession[Any]]) -> None:
        self._open_for = cache(open_for)
        self._language: type | None = None

    def run(self, term: Term) -> Value:
        self._language = language_of(term) or self._language
        return self._open_for(self._language).run(term)

    def call(self, function: Value, argument: Value) -> Value:
        return self._open_for(self._language).call(function, argument)


class Monadic(Engine):
    """Runs programs with an evaluator class, to which it adds a strategy and a kind of scope.

    By default that class has the clauses that the program's language carries. A subclass of
    `Evaluator` runs on the fused monad, and one of `OwnMonad` on its own. Any other subclass of
    `FullEvaluator` runs on a stack of transformers, which gives the same answers more slowly.
    """

    def __init__(
        self,
        evaluator: type[FullEvaluator[Any]] | type[OwnMonad[Any]] = Evaluator,
        *,
        strategy: Literal["value", "name", "need"] = "value",
        scope: Literal["lexical", "dynamic"] = "lexical",
    ) -> None:
        self._evaluator: type = evaluator
        self._strategy, self._scope = strategy, scope
        _with_parts(self._class_for(None), strategy, scope)  # a wrong option is reported now

    def open(self, runtime: Runtime) -> Session:
        return _Session(partial(self._session_for, runtime))

    def _class_for(self, language: type | None) -> type:
        if language is None or self._evaluator is not Evaluator:
            return mixed(language, Carried(), self._evaluator)
        from ._carried import evaluator_for, own_monad_of, warn_of_unused_clauses

        warn_of_unused_clauses(language)
        return own_monad_of(language) or evaluator_for(language)

    def _session_for(self, runtime: Runtime, language: type | None) -> EvaluatorSession[Any]:
        plain = self._class_for(language)
        evaluator: type[Any] = _with_parts(plain, self._strategy, self._scope)
        # A subclass may arrange its environments in any way, so it looks names up.
        positions = plain in (Evaluator, FullEvaluator) and self._scope == "lexical"
        session: EvaluatorSession[Any]
        if issubclass(evaluator, OwnMonad):
            build: Any = evaluator
            session = _OwnMonadSession(build(runtime), positions)
        elif issubclass(evaluator, Evaluator):
            session = FusedSession(evaluator(runtime), positions)
        else:
            session = _StackedSession(evaluator, runtime, positions)
        session.uses_all_clauses = self._evaluator is Evaluator
        return session
