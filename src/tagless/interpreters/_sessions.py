"""Running programs with one evaluator. There is a session for each kind of monad."""

from abc import abstractmethod
from collections.abc import Callable
from functools import cache
from typing import Generic, TypeAlias, TypeVar

from ..base import loading
from ..core import Environment, Runtime, Session, Store, Term, Value
from ..lowering import (
    OPERATIONS,
    Target,
    implemented_by,
    interpret,
    lower,
    resolve,
    resolve_and_interpret,
)
from ..monads import (
    THROW,
    ContK,
    ContT,
    ExceptK,
    ExceptT,
    IdentityK,
    Kind1,
    Monad,
    ReaderK,
    ReaderT,
    State,
    StateK,
    run_fused,
)
from ..runtime import from_python, uncaught
from ..signatures import bound_method
from ..terms import source_of
from ._base import Answer, Evaluation, M, Meaning, OwnMonad
from ._clauses import ByName
from ._evaluators import Brand, Computation, FullEvaluator, ImperativeEvaluator
from ._fusion import FusingEvaluator

A = TypeVar("A")


@cache
def _target_for(evaluator: type, uses_all_clauses: bool) -> Target:
    return Target(
        implemented_by(evaluator),
        "the monadic engine",
        algebra=evaluator,
        clauses="all" if uses_all_clauses else "missing",
        by_name=ByName in evaluator.__mro__,
    )


class EvaluatorSession(Session, Generic[M]):
    """Runs programs with one evaluator.

    With ``positions``, a variable is found by how far out it is bound, and not by its name.
    """

    uses_all_clauses = True
    """If not, the language's clauses are only for the forms that the evaluator lacks."""

    def __init__(self, evaluator: Evaluation[M], positions: bool) -> None:
        self.evaluator = evaluator
        self._positions = positions

    @abstractmethod
    def _execute(self, computation: Meaning[M]) -> Value:
        """Run the monad."""

    def run(self, term: Term) -> Value:
        with loading(source_of(term)):
            meaning = self.meaning(term)
        return self._execute(self.complete(meaning))

    def call(self, function: Value, argument: Value) -> Value:
        self.evaluator.span = None
        app = bound_method(self.evaluator, OPERATIONS["app"])
        unit = self.evaluator.monad.unit
        return self._execute(self.complete(app(unit(function), unit(argument))))

    def meaning(self, term: Term) -> Meaning[M]:
        """The computation that the clauses build for ``term``."""
        evaluator = self.evaluator
        evaluator_class: type = type(evaluator)
        core = lower(term, _target_for(evaluator_class, self.uses_all_clauses))
        if evaluator_class is FusingEvaluator and self._positions:
            at_once: Meaning[M] = resolve_and_interpret(core, evaluator)
            return at_once
        core = resolve(core, positions=self._positions)
        counts_steps = evaluator.runtime._counts_steps
        meaning: Meaning[M] = interpret(core, evaluator, self._counted if counts_steps else None)
        return meaning

    def _counted(self, subterm: Meaning[M]) -> Meaning[M]:
        """The step limit stops a clause's loop, even one that does not count its steps."""
        runtime = self.evaluator.runtime
        span = self.evaluator.span
        place = object()

        def again() -> Meaning[M]:
            runtime._count_round(place, span)
            return subterm

        return self.evaluator.monad.defer(again)

    def complete(self, computation: Meaning[M]) -> Meaning[M]:
        """``computation`` as a whole run."""
        evaluator = self.evaluator
        finished = evaluator._finished(computation)
        if not isinstance(evaluator, ImperativeEvaluator):
            return finished
        # Whoever runs a monad holds its first state to the end, and an old store keeps every
        # later write alive. So the run begins by moving to a store that nobody else holds.
        return evaluator.monad.then(evaluator.state.modify(lambda _: Store()), finished)


class FusedSession(EvaluatorSession[Brand]):
    """For an `Evaluator`."""

    def _execute(self, computation: Computation) -> Value:
        runtime, rescue = self.evaluator.runtime, self.evaluator._as_raised
        outcome, value, _ = run_fused(computation, Environment.empty(), None, runtime, rescue)
        if outcome is THROW:
            raise uncaught(value)
        return value


class OwnMonadSession(EvaluatorSession[M]):
    """For an evaluator that runs its monad itself."""

    evaluator: OwnMonad[M]

    def complete(self, computation: Meaning[M]) -> Meaning[M]:
        return self.evaluator._finished(computation)

    def _execute(self, computation: Meaning[M]) -> Value:
        return from_python(self.evaluator.run(computation))


_WithState: TypeAlias = StateK[Store, IdentityK]
_WithCont: TypeAlias = ContK[Answer, _WithState]
_WithErrors: TypeAlias = ExceptK[Exception, _WithCont]
_Stack: TypeAlias = ReaderK[Environment, _WithErrors]


class _Rescuing(ExceptT[Exception, _WithCont]):
    """A failure throws what ``rescue`` makes of it, as in the fused loop."""

    def __init__(
        self, inner: Monad[_WithCont], rescue: Callable[[Exception], Exception | None]
    ) -> None:
        super().__init__(inner)
        self._rescue = rescue

    def fail(self, error: Exception, /) -> Kind1[_WithErrors, A]:
        return self.throw(self._rescue(error) or error)


class StackedSession(EvaluatorSession[_Stack]):
    """ReaderT over ExceptT over ContT over State: what the fused monad stands for."""

    evaluator: FullEvaluator[_Stack]

    def __init__(
        self, evaluator: type[FullEvaluator[_Stack]], runtime: Runtime, positions: bool
    ) -> None:
        self._state = state = State[Store]()
        self._cont = cont = ContT[Answer, _WithState](state)
        self._errors = errors = _Rescuing(cont, lambda error: self.evaluator._as_raised(error))
        self._reader = reader = ReaderT[Environment, _WithErrors](errors)
        instance = evaluator(
            reader,
            reader.lift_state(errors.lift_state(cont.lift_state(state))),
            reader.lift_error(errors),
            reader.lift_cont(errors.lift_cont(cont)),
            reader.lift_delimited(errors.lift_delimited(cont)),
            runtime,
        )
        super().__init__(instance, positions)

    def _execute(self, computation: Meaning[_Stack]) -> Value:
        from returns.result import Failure  # slow to import, and rarely needed

        may_fail = self._reader.run(self.evaluator.reset(computation), Environment.empty())
        may_jump = self._errors.run(may_fail)
        stateful = self._cont.run(may_jump, self._state.unit)
        outcome, _ = self._state.run(stateful, Store())
        if isinstance(outcome, Failure):
            raise uncaught(outcome.failure())
        return outcome.unwrap()
