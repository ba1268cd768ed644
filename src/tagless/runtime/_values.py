"""The values that programs compute with.

Numbers, booleans and strings are Python's own, and void is ``None``. An object of the host's is a
value too. Tests here look at ``type(value)``, since ``isinstance`` can run such an object's code.
"""

from abc import ABCMeta
from collections.abc import Iterable
from types import FunctionType
from typing import Any, Final, Self, TypeAlias, final

from ._numbers import Ratio

Value: TypeAlias = object


class Datum:
    """A value that is compared as by ``equal?`` and shown as by ``write``."""

    __slots__ = ()

    def __repr__(self) -> str:
        from ._writing import written_in_python

        return written_in_python(self)

    def __eq__(self, other: object) -> bool:
        from ._equality import equal_in_python

        return equal_in_python(self, other)

    def __hash__(self) -> int:
        return hash(type(self))


@final
class Symbol(Datum):
    __slots__ = ("name",)

    def __init__(self, name: str) -> None:
        self.name = name

    def __hash__(self) -> int:
        return hash(self.name)


@final
class Text(str):
    """A string made at run time, which ``eq?`` tells from every other."""

    __slots__ = ()


@final
class Nil(Datum):
    __slots__ = ()

    def __reduce__(self) -> str:
        return "NIL"


NIL: Final = Nil()


@final
class Pair(Datum):
    __slots__ = ("car", "cdr")

    def __init__(self, car: Value, cdr: Value) -> None:
        self.car = car
        self.cdr = cdr


@final
class Product(Datum):
    __slots__ = ("first", "second")

    def __init__(self, first: Value, second: Value) -> None:
        self.first = first
        self.second = second


@final
class Sum(Datum):
    __slots__ = ("is_left", "value")

    def __init__(self, is_left: bool, value: Value) -> None:
        self.is_left = is_left
        self.value = value


@final
class HostTuple(tuple[object, ...]):
    """A host's tuple that is not a pair. Engines keep plain tuples for their own use."""

    original: tuple[object, ...]

    def __new__(cls, original: tuple[object, ...]) -> Self:
        copy = super().__new__(cls, original)
        copy.original = original
        return copy


def unwrapped(value: Value) -> object:
    """What goes into a box, which the host may look into."""
    return value.original if type(value) is HostTuple else value


class Holding:
    """Something of ours that keeps values alive, but takes no cell in the SECDH machine's heap."""

    __slots__ = ()

    def _held(self) -> Iterable[object]:
        """Whatever is among these and is no value, environment or `Holding` is passed over."""
        raise NotImplementedError


class Cell:
    """Anything that can be assigned to: a box, a variable or a thunk."""

    __slots__ = ("value",)
    value: Any


class Box(Cell, Datum):
    __slots__ = ()

    def __init__(self, value: Value) -> None:
        self.value = value


UNSET: Final = object()
"""What a recursive variable holds until it is defined. A program never gets hold of it."""


class _ProcedureType(ABCMeta):
    def __instancecheck__(cls, instance: object) -> bool:
        """A function of the compiled engine is a Python function, and a `Procedure` too."""
        return is_procedure(instance) if cls is Procedure else cls in type(instance).__mro__


class Procedure(metaclass=_ProcedureType):
    """A function value. Each engine has its own kinds."""

    __slots__ = ()

    def __repr__(self) -> str:
        return "#<procedure>"


@final
class ClosureRecord(Procedure):
    """A function as data, which is what defunctionalisation leaves: a tag and captured values."""

    __slots__ = ("fields", "tag")

    def __init__(self, tag: Value, *fields: Value) -> None:
        self.tag = tag
        self.fields = fields


COMPILED: Final = "__compiled_program__"
"""A name among the globals of compiled code, which tells its functions from the host's."""


def is_procedure(value: Value) -> bool:
    if type(value) is FunctionType:
        return COMPILED in value.__globals__
    return issubclass(type(value), Procedure)


def parts(value: Any) -> tuple[Value, ...]:
    """The values that a piece of data holds."""
    if type(value) is Pair:
        return value.car, value.cdr
    if type(value) is Product:
        return value.first, value.second
    return (value.value,) if issubclass(type(value), (Sum, Box)) else ()


def make_list(items: "list[Value] | tuple[Value, ...]", tail: Value = NIL) -> Value:
    for item in reversed(items):
        tail = Pair(item, tail)
    return tail


def split_list(value: Value) -> tuple[list[Value], Value]:
    """The items of a list, and what ends it: `NIL` if it is a proper list."""
    items = []
    while type(value) is Pair:
        items.append(value.car)
        value = value.cdr
    return items, value


def same(left: Any, right: Any) -> bool:
    """``eq?``: identity, but numbers, symbols and string literals go by their value."""
    kind = type(left)
    if left is right or kind is not type(right):
        return left is right
    if kind is Symbol:
        return bool(left.name == right.name)
    if kind is HostTuple:
        return left.original is right.original
    return (kind is int or kind is Ratio or kind is str) and bool(left == right)
