"""Where a generated ``break``, ``return`` or ``exit`` has somewhere to go.

The labels of the first two are in their sugar, so the signature does not tell.
"""

from ..algebras import Exits
from ..base import qualified
from ..signatures import Leaf, Operation

_LABEL = qualified("", "label")
_TARGET = qualified("", "target")
"""These begin the keys of a scope that are labels, and of those that stand for them here."""

_LOOP = _TARGET + "loop"
_FUNCTION = _TARGET + "function"
_JUMPS_TO = {"break_": _LOOP, "continue_": _LOOP, "return_": _FUNCTION}
_TARGETS = {"while_": (_LOOP, 1), "returning": (_FUNCTION, 0)}  # with the position of the body
_FUNCTIONS = ("fun", "funs", "typed_fun", "procedure", "functions", "method", "named_function")


def is_stray(op: Operation, scope: tuple[str, ...]) -> bool:
    return op.written_as in _JUMPS_TO and _JUMPS_TO[op.written_as] not in scope


def with_targets(op: Operation, leaf: Leaf, scope: tuple[str, ...], language: type) -> list[str]:
    """``scope``, as a subterm of ``op`` has it. An exit never leaves its function."""
    if op.written_as in _FUNCTIONS and Exits in language.__mro__:
        return [key for key in scope if not key.startswith((_LABEL, _TARGET))]
    if op.written_as in _TARGETS:
        target, body = _TARGETS[op.written_as]
        if leaf is op.shapes[body]:
            return [*scope, target]
    return list(scope)
