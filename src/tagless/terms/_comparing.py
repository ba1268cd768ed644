"""When two constants in terms are the same constant."""

from decimal import Decimal

from ..runtime import Value, unwrapped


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
            return self.value is other.value or (self.value == other.value) is True
        except Exception:
            return False


def key_of(value: Value) -> object:
    """Equal only for constants that a program cannot tell apart by their type or their text."""
    if type(value) in (int, bool, str):
        return type(value), value  # in Python, True == 1 == 1.0
    if type(value) in (float, Decimal):
        return type(value), repr(value)  # 0.0 == -0.0, and nan != nan
    return _Constant(unwrapped(value))
