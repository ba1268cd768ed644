"""The clauses of the bundled features, written as a user would write them.

Apart from each other, they import only public names.
"""

from ._choice import EvalChoice as EvalChoice
from ._control import EvalContinuations as EvalContinuations
from ._control import EvalDelimited as EvalDelimited
from ._control import EvalExceptions as EvalExceptions
from ._data import EvalArithmetic as EvalArithmetic
from ._data import EvalBooleans as EvalBooleans
from ._data import EvalIf0 as EvalIf0
from ._data import EvalNumbers as EvalNumbers
from ._data import EvalPrimitives as EvalPrimitives
from ._data import EvalUnit as EvalUnit
from ._dynamic import DynamicRecursion as DynamicRecursion
from ._dynamic import DynamicScope as DynamicScope
from ._first_order import EvalFirstOrder as EvalFirstOrder
from ._functions import Closure as Closure
from ._functions import Continuation as Continuation
from ._functions import EvalFunctions as EvalFunctions
from ._functions import EvalRecursion as EvalRecursion
from ._lazy import ByName as ByName
from ._lazy import ByNeed as ByNeed
from ._lazy import LazyControl as LazyControl
from ._state import EvalAssignment as EvalAssignment
from ._state import EvalBoxes as EvalBoxes
from ._state import EvalSequencing as EvalSequencing
from ._variables import EvalLet as EvalLet
from ._variables import EvalVariables as EvalVariables
