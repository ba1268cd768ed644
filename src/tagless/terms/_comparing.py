"""When two arguments of terms are the same. Python's own ``==`` is too generous for that."""

from decimal import Decimal

from ..runtime import Datum, Pair, unwrapped
from ..signatures import Operation

HOLE = object()
"""Stands for a child that is left out, or is not there yet."""


def comparable(arg: object) -> object:
    """A hashable key, equal only for arguments that a program cannot tell apart."""
    if type(arg) is tuple:
        return tuple(map(comparable, arg))
    if type(arg) is dict:
        return "dict", comparable(tuple(arg.items()))
    if type(arg) is Operation:
        return arg.declaration  # each language has its own copy
    if type(arg) is Pair:
        return "list", repr(arg)
    if arg is HOLE or isinstance(arg, str | Datum):
        return arg
    if type(arg) in (int, bool):
        return type(arg), arg  # in Python, True == 1 == 1.0
    if type(arg) in (float, Decimal):
        return type(arg), repr(arg)  # 0.0 == -0.0, and nan != nan
    return _Constant(unwrapped(arg))


class _Constant:
    """Stands for an object of the host's, which may have no hash, or an ``==`` that fails."""

    __slots__ = ("value",)

    def __init__(self, value: object) -> None:
        self.value = value

    def __hash__(self) -> int:
        try:
            return hash(self.value)
        except Exception:
            return hash(type(self.value))

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, _Constant) or type(self.value) is not type(other.value):
            return False
        try:
            # The == of an array, say, gives an array.
            return self.value is other.value or (self.value == other.value) is True
        except Exception:
            return False
