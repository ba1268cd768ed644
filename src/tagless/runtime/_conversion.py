"""Values on their way between Python and the language.

Numbers, strings, lists, pairs and functions are converted. Any other object passes as it is.
"""

from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from fractions import Fraction
from operator import is_
from types import FunctionType, NoneType
from typing import Any

from ..base import HostError, Steps, each, trampoline
from ._host_function import HostFunction
from ._kinds import active_kinds
from ._numbers import Ratio, exact
from ._values import (
    NIL,
    Box,
    Datum,
    HostTuple,
    Nil,
    Pair,
    Procedure,
    Product,
    Sum,
    Symbol,
    Text,
    Value,
    is_procedure,
    make_list,
    parts,
    split_list,
    unwrapped,
)

ALREADY_VALUES = frozenset(
    {int, bool, str, NoneType, float, Ratio, Text, Symbol, Nil, Pair, Product, Sum, HostTuple}
)
"""The commonest types that `admitted` leaves alone."""

_SAME_ON_BOTH_SIDES = frozenset({int, bool, str, NoneType, float})
_IN_PROGRESS = object()


def _rebuilt(value: Any, convert: Callable[[Any], Steps[object]]) -> Steps[object]:
    """A value of a user's kind with what it holds converted: itself, if that changes nothing."""
    kind = active_kinds().of(value)
    if kind is None or kind._rebuild is None:
        return value
    held = kind._held(value)
    converted = yield from each(map(convert, held))
    return (
        value if all(map(is_, held, converted)) else kind._trying(kind._rebuild, value, converted)
    )


def to_python(root: Value, function: Callable[[Value], object] | None = None) -> Any:
    """Lists become lists and products tuples. ``function`` converts the function values."""
    # Data that is shared stays shared, and so stays small. Each key is kept alive beside its entry.
    converted: dict[int, tuple[Value, object]] = {}

    def convert(value: Value) -> Steps[object]:
        if id(value) not in converted:
            converted[id(value)] = value, value  # what it is to a part that leads back to it
            converted[id(value)] = value, (yield from build(value))
        return converted[id(value)][1]

    def build(value: Any) -> Steps[object]:
        found = type(value)
        if found is Pair or value is NIL:
            items, tail = split_list(value)
            items = yield from each(map(convert, items))
            return items if tail is NIL else make_list(items, (yield convert(tail)))
        if found is Product:
            return (yield convert(value.first)), (yield convert(value.second))
        if found is Sum:
            return Sum(value.is_left, (yield convert(value.value)))
        if found is Text:
            return str(value)
        if found is Ratio:
            return Fraction(value)
        if issubclass(found, HostFunction) and value.count == 0:
            return value.function
        if is_procedure(value):
            return function(value) if function else value
        return (yield from _rebuilt(unwrapped(value), convert))

    return root if type(root) in _SAME_ON_BOTH_SIDES else trampoline(convert(root))


def from_python(
    root: object, function: Callable[[Any], Value] | None = None, *, trusting: bool = False
) -> Value:
    """The inverse of `to_python`. With ``trusting``, what is already a value is not looked into."""
    converted: dict[int, tuple[object, Value]] = {}

    def convert(value: object) -> Steps[Value]:
        if id(value) not in converted:
            is_list = issubclass(type(value), list | tuple | Datum) and not kinds.of(value)
            converted[id(value)] = value, _IN_PROGRESS if is_list else value
            converted[id(value)] = value, (yield from build(value))
        if converted[id(value)][1] is _IN_PROGRESS:
            raise HostError("a Python list that contains itself cannot enter a program")
        return converted[id(value)][1]

    def build(value: Any) -> Steps[Value]:
        found = type(value)
        if found in _SAME_ON_BOTH_SIDES or found is HostTuple:
            return value
        if trusting and found in ALREADY_VALUES:
            return value
        if issubclass(found, tuple) and (found is tuple or not kinds.of(value)) and len(value) == 2:
            return Product((yield convert(value[0])), (yield convert(value[1])))
        if found is tuple or kinds.of(value):
            own = value if trusting else (yield from _rebuilt(value, convert))
            return HostTuple(own) if type(own) is tuple else own
        if issubclass(found, int | Fraction):
            return exact(Fraction(value))
        if issubclass(found, str):
            return str.__str__(value)
        if issubclass(found, list):
            return make_list((yield from each(map(convert, value))))
        if found is Pair or found is Product:
            return found(*(yield from each(map(convert, parts(value)))))
        if found is Sum:
            return Sum(value.is_left, (yield convert(value.value)))
        if callable(value) and not is_procedure(value):
            return (function or _bridge.get().imported_function)(value)
        return value

    if type(root) in _SAME_ON_BOTH_SIDES:
        return root
    kinds = active_kinds()
    return trampoline(convert(root))


class Bridge:
    """How values cross during a run. A host that can call a program's functions has its own."""

    def exported(self, value: Value) -> Any:
        return to_python(value)

    def imported(self, value: object) -> Value:
        return from_python(value, self.imported_function)

    def imported_function(self, function: Callable[..., object]) -> Value:
        return HostFunction(self, function)


_bridge = ContextVar("bridge", default=Bridge())  # noqa: B039 (it has no state)
active_bridge = _bridge.get


@contextmanager
def crossing(bridge: Bridge) -> Iterator[None]:
    token = _bridge.set(bridge)
    try:
        yield
    finally:
        _bridge.reset(token)


def admitted(thing: object) -> Value:
    """The value for something that either side may have put there, as in a box."""
    found = type(thing)
    if found in ALREADY_VALUES or found is Box or issubclass(found, Procedure):
        return thing
    if found is FunctionType and is_procedure(thing):
        return thing
    return from_python(thing, trusting=True)


def contents(value: Value) -> tuple[Value, ...]:
    """The values directly inside a piece of data, whether it is bundled or of a user's kind."""
    if issubclass(type(value), Box):
        return tuple(map(admitted, parts(value)))
    kind = active_kinds().of(value)
    return tuple(map(admitted, kind._held(value))) if kind else parts(value)


def unpacked(things: Iterable[object]) -> Iterator[object]:
    """The things, with the items of Python's lists and tuples in place of those."""
    pending: list[Any] = list(things)
    seen: dict[int, object] = {}
    while pending:
        thing = pending.pop()
        if not issubclass(type(thing), list | tuple) or active_kinds().of(thing):
            yield thing
        elif id(thing) not in seen:
            seen[id(thing)] = thing
            pending += thing
