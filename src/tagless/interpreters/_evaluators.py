"""Evaluators for the named languages, each on the least that it needs."""

from collections.abc import Callable
from typing import TypeAlias

from ..core import Environment, Runtime, Span, Store, Value
from ..monads import (
    CALL,
    Fused,
    FusedK,
    Kind1,
    MonadChoice,
    MonadCont,
    MonadDelimited,
    MonadError,
    MonadReader,
    MonadState,
    Node,
)
from ..textbook import AE, BCFAE, FAE, RCFAE, Amb, Full, Imperative
from ._base import Answer, M, Meaning
from ._clauses import (
    EvalArithmetic,
    EvalAssignment,
    EvalBooleans,
    EvalBoxes,
    EvalChoice,
    EvalContinuations,
    EvalDelimited,
    EvalExceptions,
    EvalFirstOrder,
    EvalFunctions,
    EvalIf0,
    EvalLet,
    EvalNumbers,
    EvalPrimitives,
    EvalRecursion,
)


class AEEvaluator(EvalNumbers[M], AE[Meaning[M]]):
    """The evaluator for `AE`, on any monad.

    >>> from tagless.monads import Identity
    >>> m = Identity()
    >>> g = AEEvaluator(m)
    >>> m.run(g.add(g.num(1), g.num(2)))
    3
    """


class FAEEvaluator(EvalFunctions[M], EvalLet[M], EvalNumbers[M], FAE[Meaning[M]]):
    """The evaluator for `FAE`, on any monad with an environment."""

    def __init__(self, reader: MonadReader[M, Environment], runtime: Runtime | None = None) -> None:
        super().__init__(reader, runtime)
        self.reader = reader


class RCFAEEvaluator(
    EvalRecursion[M], EvalArithmetic[M], FAEEvaluator[M], EvalIf0[M], RCFAE[Meaning[M]]
):
    """The evaluator for `RCFAE`, on any monad with an environment."""


class BCFAEEvaluator(
    EvalBoxes[M], EvalArithmetic[M], FAEEvaluator[M], EvalIf0[M], BCFAE[Meaning[M]]
):
    """The evaluator for `BCFAE`, on any monad with an environment and a store."""

    def __init__(
        self,
        reader: MonadReader[M, Environment],
        state: MonadState[M, Store],
        runtime: Runtime | None = None,
    ) -> None:
        super().__init__(reader, runtime)
        self.state = state


class ImperativeEvaluator(
    EvalAssignment[M],
    EvalBoxes[M],
    EvalRecursion[M],
    EvalFirstOrder[M],
    EvalArithmetic[M],
    EvalBooleans[M],
    EvalIf0[M],
    EvalPrimitives[M],
    Imperative[Meaning[M]],
):
    """The evaluator for `Imperative`, on any monad with an environment and a store."""

    def __init__(
        self,
        reader: MonadReader[M, Environment],
        state: MonadState[M, Store],
        runtime: Runtime | None = None,
    ) -> None:
        super().__init__(reader, runtime)
        self.reader = reader
        self.state = state


class AmbEvaluator(EvalChoice[M], ImperativeEvaluator[M], Amb[Meaning[M]]):
    """The evaluator for `Amb`, on any monad with an environment, a store and choice.

    If the store lies over the choice, as in StateT over List, failing undoes assignments.
    """

    def __init__(
        self,
        reader: MonadReader[M, Environment],
        state: MonadState[M, Store],
        choice: MonadChoice[M],
        runtime: Runtime | None = None,
    ) -> None:
        super().__init__(reader, state, runtime)
        self.choice = choice


class FullEvaluator(
    EvalContinuations[M],
    EvalDelimited[M],
    EvalExceptions[M],
    ImperativeEvaluator[M],
    Full[Meaning[M]],
):
    """The evaluator for `Full`, on any monad with an environment, a store, errors and control.

    The arguments are views of one monad, each with one capability.
    """

    def __init__(
        self,
        reader: MonadReader[M, Environment],
        state: MonadState[M, Store],
        errors: MonadError[M, Exception],
        cont: MonadCont[M],
        delimited: MonadDelimited[M, Answer],
        runtime: Runtime | None = None,
    ) -> None:
        super().__init__(reader, state, runtime)
        self.errors = errors
        self.cont = cont
        self.delimited = delimited


Brand: TypeAlias = FusedK[Environment, Store, Exception]
"""The brand of the monad that `Evaluator` runs on."""

Computation: TypeAlias = Kind1[Brand, Value]
"""The carrier of `Evaluator`: what its clauses get for their subterms, and what they return."""


class Evaluator(FullEvaluator[Brand]):
    """The evaluator for `Full` on the fused monad. Subclass it to add a feature.

    It has every capability but ``choice``, and is several times faster than a stack of
    transformers. `Monadic` runs programs with it.
    """

    def __init__(self, runtime: Runtime | None = None) -> None:
        runtime = runtime or Runtime()
        fused = self._new_monad(runtime)
        super().__init__(fused, fused, fused, fused, fused, runtime)
        self.monad = fused  # its loop measures the depth itself
        self._counts_steps = self.runtime._counts_steps

    def _twin(self, twin_class: type) -> "Evaluator":
        """Its computations are plain data, so a twin can have attributes of its own too."""
        twin: Evaluator = twin_class(self.runtime)
        return twin

    def _new_monad(self, runtime: Runtime) -> Fused[Environment, Store, Exception]:
        return Fused()

    def _enter(self, env: Environment, body: Computation, span: Span | None) -> Computation:
        if self._counts_steps:
            self.runtime.step(span)
        node: Node = (CALL, env, body, span)
        call: Computation = node
        return call

    def _reading(self, function: Callable[..., Value], *operands: Computation) -> Computation:
        # This monad never goes back to an older store, so the cells are always up to date.
        return self.monad.try_map(function, *operands)

    def _not_tail(self, computation: Computation) -> Computation:
        return computation
