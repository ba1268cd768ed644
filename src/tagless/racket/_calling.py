"""The primitives behind Racket's procedures and calls."""

from collections.abc import Callable
from functools import cache

from ..core import Builtin, Kind, Pair, Primitive, Runtime, Value, make_list
from ..runtime import Arity, Native, Variadic
from ._data import ANYTHING, LIST, NATURAL, STRING, arity_of, items_of, memory

_A_VARIADIC = Kind("a variadic procedure", lambda value: type(value) is Variadic)
_A_PRIMITIVE = Kind("a primitive", lambda value: isinstance(value, Primitive))


def _variadic(name: str, least: int, most: int, function: Value, gatherer: Value) -> Variadic:
    return Variadic(name, Arity(least, most), function, gatherer)


def _in_order(count: int, backwards: Value) -> Value:
    """A call without arguments passes void, which is left out here."""
    return make_list(items_of(backwards)[:count][::-1])


class _Natives(dict[int, Native]):
    """By the ``id`` of the primitive, which is the same value wherever a run names it."""


def _as_value(runtime: Runtime, primitive: Primitive) -> Native:
    natives = memory(runtime, _Natives)
    if id(primitive) not in natives:
        natives[id(primitive)] = _native(runtime, primitive)
    return natives[id(primitive)]


def _native(runtime: Runtime, primitive: Primitive) -> Native:
    @cache
    def function_for(count: int) -> Callable[..., Value]:
        return primitive.checked(runtime, count, None)

    def call(*arguments: Value) -> Value:
        return function_for(len(arguments))(*arguments)

    return Native(primitive.name, arity_of(primitive), call)


VARIADIC = Builtin("#%make-variadic", [STRING, NATURAL, NATURAL, ANYTHING, ANYTHING], _variadic)
IS_VARIADIC = Builtin("#%variadic?", [ANYTHING, ANYTHING], Variadic.takes, total=True)
GATHERER = Builtin("#%gatherer", [_A_VARIADIC], lambda variadic: variadic.gatherer)
LIST_FUNCTION = Builtin("#%list-function", [_A_VARIADIC], lambda variadic: variadic.function)
IS_LAST = Builtin("#%last-argument?", [NATURAL], lambda left: left <= 1)
ONE_FEWER = Builtin("#%one-fewer", [NATURAL], lambda left: left - 1)
ONE_MORE = Builtin("#%one-more", [ANYTHING, ANYTHING], Pair, total=True)
IN_ORDER = Builtin("#%in-order", [NATURAL, LIST], _in_order)
AS_VALUE = Builtin("#%as-value", [_A_PRIMITIVE], _as_value, effect=True)

ALL = [
    VARIADIC,
    IS_VARIADIC,
    GATHERER,
    LIST_FUNCTION,
    IS_LAST,
    ONE_FEWER,
    ONE_MORE,
    IN_ORDER,
    AS_VALUE,
]
