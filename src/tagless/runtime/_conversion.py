"""Values on their way between Python and the language.

Numbers, strings, lists, pairs and functions are converted. Any other object passes as it is.
"""

from collections.abc import Callable, Iterable
from contextvars import ContextVar
from fractions import Fraction
from types import FunctionType, NoneType
from typing import Any, TypeAlias

from ..base import HostError, Steps, trampoline
from ._host_function import HostFunction
from ._kinds import active_kinds
from ._numbers import Ratio, exact
from ._recursion_limit import RECURSION_LIMIT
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
    has_type,
    is_procedure,
    make_list,
    split_list,
    unwrapped,
)
from ._work import PAYER, VISITED

ALREADY_VALUES = frozenset(
    {int, bool, str, NoneType, float, Ratio, Text, Symbol, Nil, Pair, Product, Sum, HostTuple}
)
"""The commonest types that `admitted` leaves alone."""

SAME_ON_BOTH_SIDES = frozenset({int, bool, str, NoneType, float})
_IN_PROGRESS = object()
_HAS_PARTS = object()
_DATA = (Pair, Product, Sum)

FunctionImporter: TypeAlias = Callable[[Callable[..., object]], Value]


class _Conversion:
    """One value on its way across. Data that is shared stays shared, and so stays small."""

    def __init__(self) -> None:
        self.kinds = active_kinds()
        self._pay = PAYER.get()
        self._results: dict[int, object] = {}
        self._originals: list[object] = []  # kept alive, so that no others get their ids

    def whole(self, value: object) -> object:
        """Most values that cross have nothing inside, and need no trampoline."""
        result = self.without_parts(value)
        if result is _HAS_PARTS:
            return trampoline(self.convert(value))
        if self._pay:
            self._pay(1, VISITED)
        return result

    def convert(self, value: object) -> Steps[object]:
        if self._pay:
            self._pay(1, VISITED)
        if id(value) not in self._results:
            self._originals.append(value)
            self._results[id(value)] = self.without_parts(value)
            if self._results[id(value)] is _HAS_PARTS:
                self._results[id(value)] = self.meanwhile(value)
                self._results[id(value)] = yield from self.build(value)
        result = self._results[id(value)]
        if result is _IN_PROGRESS:
            raise HostError("a Python list that contains itself cannot enter a program")
        return result

    def meanwhile(self, value: object) -> object:
        """What ``value`` is to a part of it that leads back to it."""
        return value

    def without_parts(self, value: object) -> object:
        """The result, or `_HAS_PARTS` if it has to be built."""
        raise NotImplementedError

    def build(self, value: object) -> Steps[object]:
        raise NotImplementedError

    def convert_all(self, values: Iterable[object]) -> Steps[list[object]]:
        converted = []
        for value in values:
            if type(value) not in SAME_ON_BOTH_SIDES:
                value = yield self.convert(value)
            elif self._pay:
                self._pay(1, VISITED)
            converted.append(value)
        return converted

    def is_rebuilt(self, value: object) -> bool:
        kind = self.kinds.of(value)
        return kind is not None and kind._rebuild is not None

    def rebuilt(self, value: object) -> Steps[object]:
        """A value of a user's kind with its contents converted: itself, if none of them changes."""
        kind = self.kinds.of(value)
        if kind is None or kind._rebuild is None:
            return value
        held = kind._held(value)
        converted = yield from self.convert_all(held)
        if all(old is new for old, new in zip(held, converted, strict=True)):
            return value
        return kind._trying(kind._rebuild, value, converted)


def _is_circular(value: Value) -> bool:
    """On a circle, a walker that takes two steps at a time catches up with one that takes one."""
    slow = fast = value
    while type(slow) is Pair and type(fast) is Pair and type(fast.cdr) is Pair:
        slow, fast = slow.cdr, fast.cdr.cdr
        if slow is fast:
            return True
    return False


class _Export(_Conversion):
    def __init__(self, export_function: Callable[[Value], object] | None) -> None:
        super().__init__()
        self._export_function = export_function

    def without_parts(self, value: Value) -> object:
        if type(value) is Text:
            return str(value)
        if type(value) is Ratio:
            return Fraction(value)
        if type(value) in _DATA or value is NIL:
            return _HAS_PARTS
        if has_type(value, HostFunction) and value.count == 0:
            return value.function
        if is_procedure(value):
            return self._export_function(value) if self._export_function else value
        value = unwrapped(value)
        return _HAS_PARTS if self.is_rebuilt(value) else value

    def build(self, value: Value) -> Steps[object]:
        if _is_circular(value):  # no Python list is endless
            return value
        if type(value) is Pair or value is NIL:
            items, tail = split_list(value)
            items = yield from self.convert_all(items)
            if tail is NIL:
                return items
            return make_list(items, (yield self.convert(tail)))
        if type(value) is Product:
            first = yield self.convert(value.first)
            second = yield self.convert(value.second)
            return first, second
        if type(value) is Sum:
            return Sum(value.is_left, (yield self.convert(value.value)))
        return (yield from self.rebuilt(unwrapped(value)))


class _Import(_Conversion):
    """With ``trusting``, what is already a value is not looked into."""

    def __init__(self, import_function: FunctionImporter, trusting: bool = False) -> None:
        super().__init__()
        self._import_function = import_function
        self._trusting = trusting

    def meanwhile(self, value: object) -> object:
        is_data = issubclass(type(value), (list, tuple, Datum)) and not self.kinds.of(value)
        return _IN_PROGRESS if is_data else value

    def without_parts(self, value: object) -> object:
        found = type(value)
        if found in SAME_ON_BOTH_SIDES or found is HostTuple:
            return value
        if self._trusting and found in ALREADY_VALUES:
            return value
        if found is tuple or found in _DATA:
            return _HAS_PARTS
        if self.kinds.of(value) is not None:
            return _HAS_PARTS if self.is_rebuilt(value) and not self._trusting else value
        if has_type(value, list) or (has_type(value, tuple) and len(value) == 2):
            return _HAS_PARTS
        if has_type(value, int) or has_type(value, Fraction):
            return exact(Fraction(value))
        if has_type(value, str):
            return str.__str__(value)  # a plain string, whatever a subclass says
        if callable(value) and not is_procedure(value):
            return self._import_function(value)
        return value

    def build(self, value: object) -> Steps[Value]:
        found = type(value)
        has_kind = self.kinds.of(value) is not None
        if has_type(value, tuple) and (found is tuple or not has_kind) and len(value) == 2:
            return (yield from self._both(Product, value[0], value[1]))
        if found is tuple or has_kind:
            own = value if self._trusting else (yield from self.rebuilt(value))
            return HostTuple(own) if type(own) is tuple else own
        if type(value) is Pair:
            return (yield from self._both(Pair, value.car, value.cdr))
        if type(value) is Product:
            return (yield from self._both(Product, value.first, value.second))
        if type(value) is Sum:
            return Sum(value.is_left, (yield self.convert(value.value)))
        assert has_type(value, list)
        return make_list((yield from self.convert_all(value)))

    def _both(self, make: type[Pair | Product], first: object, second: object) -> Steps[Value]:
        first = yield self.convert(first)
        second = yield self.convert(second)
        return make(first, second)


# The host gets Any: only it knows what its program gives, and it should need no cast.
def to_python(value: Value, function: Callable[[Value], object] | None = None) -> Any:
    """Lists become lists and products tuples. ``function`` converts the function values."""
    if type(value) in SAME_ON_BOTH_SIDES:
        return value
    RECURSION_LIMIT.lower()  # Python code is about to get data that may be deep
    return _Export(function).whole(value)


def from_python(value: object, function: FunctionImporter | None = None) -> Value:
    """A Python object as a value of the language, converted as the host's arguments are.

    ``function``, if it is given, converts the Python functions in it.

    >>> from_python([1, (2, "three")])
    (1 (tuple 2 "three"))
    """
    if type(value) in SAME_ON_BOTH_SIDES:
        return value
    return _Import(function or active_bridge().imported_function).whole(value)


class Bridge:
    """How values cross during a run. A host that can call a program's functions has its own."""

    nesting = 0
    """While it is active: how many calls from Python into programs have not returned."""

    def exported(self, value: Value) -> Any:  # as from `to_python`
        return to_python(value)

    def imported(self, value: object) -> Value:
        return from_python(value, self.imported_function)

    def called(self, function: Callable[..., object], arguments: list[object]) -> Value:
        """Call a function of the host's, and give its result as a value."""
        return self.imported(function(*arguments))

    def imported_function(self, function: Callable[..., object]) -> Value:
        return HostFunction(self, function)


BRIDGE = ContextVar("bridge", default=Bridge())  # noqa: B039 (it has no state)
active_bridge = BRIDGE.get


def admitted(thing: object) -> Value:
    """The value for something that either side may have put there, as in a box."""
    found = type(thing)
    if found in ALREADY_VALUES or found is Box or issubclass(found, Procedure):
        return thing
    if found is FunctionType and is_procedure(thing):
        return thing
    return _Import(active_bridge().imported_function, trusting=True).whole(thing)
