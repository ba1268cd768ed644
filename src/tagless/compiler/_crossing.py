"""Most values reach a `Primitive` and come back as they are, so the code tests for that first."""

from fractions import Fraction
from types import NoneType

from ..core import Box, Procedure, Symbol, Value
from ..runtime import ALREADY_VALUES, Datum, active_kinds, admitted, from_python, to_python

SAME_IN_PYTHON = frozenset({int, bool, str, float, NoneType, Box, Symbol})

_CONVERTED = (int, Fraction, str, list, tuple, Datum, Procedure)


def _is_opaque(value: object) -> bool:
    """Whether no conversion looks into this value, or into another of its type."""
    if issubclass(type(value), _CONVERTED):
        return False
    kind = active_kinds().of(value)
    return not callable(value) if kind is None else kind._rebuild is None


class Crossing:
    """The conversions of one session. They learn which of the host's types they leave alone."""

    def __init__(self) -> None:
        self._unconverted: set[object] = {*SAME_IN_PYTHON}
        self._admitted: set[object] = {*ALREADY_VALUES, Box}

    def names(self) -> dict[str, object]:
        """What compiled code calls them."""
        return {
            "unconverted": self._unconverted,
            "admitted": self._admitted,
            "to_python": self._to_python,
            "from_python": self._from_python,
            "admit": self._admit,
        }

    def _learn(self, value: object) -> None:
        if _is_opaque(value):
            self._unconverted.add(type(value))
            self._admitted.add(type(value))

    def _to_python(self, value: Value) -> object:
        self._learn(value)
        return to_python(value)

    def _from_python(self, value: object) -> Value:
        self._learn(value)
        return from_python(value)

    def _admit(self, value: object) -> Value:
        self._learn(value)
        return admitted(value)
