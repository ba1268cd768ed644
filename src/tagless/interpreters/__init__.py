"""The monadic evaluator: one mixin a feature, each asking only for the capabilities it uses."""

from ._base import (
    Evaluation,
    HasCont,
    HasDelimited,
    HasErrors,
    HasReader,
    HasState,
    Meaning,
    OwnMonad,
)
from ._choice import (
    AmbEvaluator,
    EvalChoice,
    HasChoice,
)
from ._choice import Search as Search
from ._choice import SearchSession as SearchSession
from ._control import EvalContinuations, EvalDelimited, EvalExceptions
from ._data import EvalArithmetic, EvalBooleans, EvalIf0, EvalNumbers, EvalPrimitives, EvalUnit
from ._dynamic import DynamicScope
from ._engine import Monadic
from ._evaluators import (
    AEEvaluator,
    BCFAEEvaluator,
    Computation,
    Evaluator,
    FAEEvaluator,
    FullEvaluator,
    ImperativeEvaluator,
    RCFAEEvaluator,
)
from ._functions import Closure as Closure
from ._functions import Continuation as Continuation
from ._functions import (
    EvalFirstOrder,
    EvalFunctions,
    EvalLet,
    EvalRecursion,
    EvalVariables,
)
from ._lazy import ByName, ByNeed
from ._state import EvalAssignment, EvalBoxes, EvalSequencing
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
