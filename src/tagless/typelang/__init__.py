"""Types as data. The checkers are in `tagless.typecheck`."""

from ._types import Type as Type

__all__: list[str] = []
