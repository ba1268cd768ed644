"""The monadic evaluator: one mixin a feature, each asking only for the capabilities it uses."""

from ._base import (
    Evaluation,
    HasChoice,
    HasCont,
    HasDelimited,
    HasErrors,
    HasReader,
    HasState,
    Meaning,
    OwnMonad,
)
from ._clauses import (
    ByName,
    ByNeed,
    DynamicScope,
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
    EvalSequencing,
    EvalUnit,
    EvalVariables,
)
from ._clauses import Closure as Closure
from ._clauses import Continuation as Continuation
from ._engine import Monadic
from ._evaluators import (
    AEEvaluator,
    AmbEvaluator,
    BCFAEEvaluator,
    Computation,
    Evaluator,
    FAEEvaluator,
    FullEvaluator,
    ImperativeEvaluator,
    RCFAEEvaluator,
)
from ._searching import Search as Search
from ._searching import SearchSession as SearchSession
from ._suspending import Question as Question
from ._suspending import Suspending as Suspending
from ._suspending import SuspendingSession as SuspendingSession

__all__ = [
    "AEEvaluator",
    "AmbEvaluator",
    "BCFAEEvaluator",
    "ByName",
    "ByNeed",
    "Computation",
    "DynamicScope",
    "EvalArithmetic",
    "EvalAssignment",
    "EvalBooleans",
    "EvalBoxes",
    "EvalChoice",
    "EvalContinuations",
    "EvalDelimited",
    "EvalExceptions",
    "EvalFirstOrder",
    "EvalFunctions",
    "EvalIf0",
    "EvalLet",
    "EvalNumbers",
    "EvalPrimitives",
    "EvalRecursion",
    "EvalSequencing",
    "EvalUnit",
    "EvalVariables",
    "Evaluation",
    "Evaluator",
    "FAEEvaluator",
    "FullEvaluator",
    "HasChoice",
    "HasCont",
    "HasDelimited",
    "HasErrors",
    "HasReader",
    "HasState",
    "ImperativeEvaluator",
    "Meaning",
    "Monadic",
    "OwnMonad",
    "RCFAEEvaluator",
]  # fmt: skip
