"""Values on their way between Python and the language."""

from collections.abc import Callable
from fractions import Fraction
from typing import Any

from ._errors import HostError
from ._numbers import Ratio, exact
from ._trampoline import Steps, each, trampoline
from ._values import (
    NIL,
    Datum,
    Pair,
    Procedure,
    Product,
    Sum,
    Value,
    is_procedure,
    make_list,
    split_list,
)

_IN_PROGRESS = object()


def to_python(root: Value, function: Callable[[Value], object] | None = None) -> Any:
    """Lists become lists and products tuples. ``function`` converts the function values."""
    converted: dict[int, object] = {}  # data that is shared stays shared, and so stays small

    def convert(value: Value) -> Steps[object]:
        if id(value) not in converted:
            converted[id(value)] = yield from build(value)
        return converted[id(value)]

    def build(value: Value) -> Steps[object]:
        if type(value) is Pair or value is NIL:
            items, tail = split_list(value)
            items = yield from each(map(convert, items))
            return items if tail is NIL else make_list(items, (yield convert(tail)))
        if type(value) is Product:
            return (yield convert(value.first)), (yield convert(value.second))
        if type(value) is Sum:
            return Sum(value.is_left, (yield convert(value.value)))
        if isinstance(value, str):
            return str(value)
        if type(value) is Ratio:
            return Fraction(value)
        return function(value) if function and is_procedure(value) else value

    return root if type(root) in (int, bool) else trampoline(convert(root))


def from_python(root: object, function: Callable[[Any], Value] | None = None) -> Value:
    """The inverse of `to_python`. A value that the language lacks is a `HostError`."""
    converted: dict[int, Value] = {}

    def convert(value: object) -> Steps[Value]:
        if id(value) not in converted:
            converted[id(value)] = _IN_PROGRESS
            converted[id(value)] = yield from build(value)
        if converted[id(value)] is _IN_PROGRESS:
            raise HostError("a Python list that contains itself cannot enter a program")
        return converted[id(value)]

    def build(value: object) -> Steps[Value]:
        if value is None or isinstance(value, bool):
            return value
        if isinstance(value, int | Fraction):
            return exact(Fraction(value))
        if isinstance(value, str):
            return str.__str__(value)
        if isinstance(value, list):
            return make_list((yield from each(map(convert, value))))
        if isinstance(value, tuple) and len(value) == 2:
            return Product((yield convert(value[0])), (yield convert(value[1])))
        if type(value) is Pair:
            return Pair((yield convert(value.car)), (yield convert(value.cdr)))
        if type(value) is Sum:
            return Sum(value.is_left, (yield convert(value.value)))
        if isinstance(value, Datum | Procedure):
            return value
        if function and callable(value):
            return function(value)
        raise HostError(
            f"a Python {type(value).__name__} cannot enter a program: use an int, Fraction, "
            "bool, str, None, list or pair"
        )

    return root if type(root) in (int, bool) else trampoline(convert(root))
