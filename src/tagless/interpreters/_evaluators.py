"""Evaluators for the named languages, each on the least that it needs."""

from collections.abc import Callable
from typing import Any, TypeAlias

from ..core import Environment, Runtime, Span, Store, Value
from ..languages import AE, BCFAE, FAE, RCFAE, Full, Imperative
from ..monads import (
    CALL,
    Fused,
    FusedK,
    Kind1,
    MonadCont,
    MonadDelimited,
    MonadError,
    MonadReader,
    MonadState,
)
from ._base import M, Meaning
from ._control import EvalContinuations, EvalDelimited, EvalExceptions
from ._data import EvalArithmetic, EvalBooleans, EvalIf0, EvalNumbers, EvalPrimitives
from ._functions import EvalFirstOrder, EvalFunctions, EvalLet, EvalRecursion
from ._state import EvalAssignment, EvalBoxes


class AEEvaluator(EvalNumbers[M], AE[Meaning[M]]):
    """
    >>> from tagless.monads import Identity
    >>> g = AEEvaluator(m := Identity())
    >>> m.run(g.add(g.num(1), g.num(2)))
    3
    """


class FAEEvaluator(EvalFunctions[M], EvalLet[M], EvalNumbers[M], FAE[Meaning[M]]):
    def __init__(self, reader: MonadReader[M, Environment], runtime: Runtime | None = None) -> None:
        super().__init__(reader, runtime)
        self.reader = reader


class RCFAEEvaluator(
    EvalRecursion[M], EvalArithmetic[M], FAEEvaluator[M], EvalIf0[M], RCFAE[Meaning[M]]
):
    pass


class BCFAEEvaluator(
    EvalBoxes[M], EvalArithmetic[M], FAEEvaluator[M], EvalIf0[M], BCFAE[Meaning[M]]
):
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
    def __init__(
        self,
        reader: MonadReader[M, Environment],
        state: MonadState[M, Store],
        runtime: Runtime | None = None,
    ) -> None:
        super().__init__(reader, runtime)
        self.reader, self.state = reader, state


class FullEvaluator(
    EvalContinuations[M],
    EvalDelimited[M],
    EvalExceptions[M],
    ImperativeEvaluator[M],
    Full[Meaning[M]],
):
    """The bundled language on any monad with these capabilities."""

    def __init__(
        self,
        reader: MonadReader[M, Environment],
        state: MonadState[M, Store],
        errors: MonadError[M, Exception],
        cont: MonadCont[M],
        delimited: MonadDelimited[M, Any],
        runtime: Runtime | None = None,
    ) -> None:
        super().__init__(reader, state, runtime)
        self.errors, self.cont, self.delimited = errors, cont, delimited


Brand: TypeAlias = FusedK[Environment, Store, Exception]
Computation: TypeAlias = Kind1[Brand, Value]
"""The carrier of `Evaluator`."""


class Evaluator(FullEvaluator[Brand]):
    """The bundled language on the fused monad. Subclass it to add a feature."""

    def __init__(self, runtime: Runtime | None = None) -> None:
        runtime = runtime or Runtime()
        fused = self._new_monad(runtime)
        super().__init__(fused, fused, fused, fused, fused, runtime)
        self.monad = fused  # its loop measures the depth itself
        self._counts_steps = self.runtime.limits.max_steps is not None

    def _twin(self, twin_class: type[Any]) -> "Evaluator":
        """Its computations are plain data, so a twin can have attributes of its own too."""
        twin: Evaluator = twin_class(self.runtime)
        return twin

    def _new_monad(self, runtime: Runtime) -> Fused[Environment, Store, Exception]:
        return Fused()

    def _enter(self, env: Environment, body: Computation, span: Span | None) -> Computation:
        if self._counts_steps:
            self.runtime.step(span)
        node: Any = (CALL, env, body, span)
        call: Computation = node
        return call

    def _reading(self, function: Callable[..., Value], *operands: Computation) -> Computation:
        # This monad never goes back to an older store, so the cells are always up to date.
        return self.monad.try_map(function, *operands)

    def _not_tail(self, computation: Computation) -> Computation:
        return computation
