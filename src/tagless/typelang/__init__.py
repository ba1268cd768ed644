"""Types as data. The checkers are in `tagless.typecheck`."""

from ._types import BOOL as BOOL
from ._types import INT as INT
from ._types import UNIT as UNIT
from ._types import Type as Type

__all__: list[str] = []
