"""The values that programs compute with.

Numbers, booleans and strings are Python's own, and void is ``None``. An object of the host's is a
value too. Tests here look at ``type(value)``, since ``isinstance`` can run such an object's code.
"""

from abc import ABCMeta
from collections.abc import Iterable, Sequence
from types import FunctionType
from typing import Any, Final, Self, TypeAlias, TypeGuard, TypeVar, final

from ..base import Hook, Linked
from ._numbers import Ratio
from ._work import FEW_CELLS, MADE, charge

A = TypeVar("A")

Value: TypeAlias = object
"""Anything that a program can compute with. That includes every object of the host's."""

WRITE_IN_PYTHON: Hook[[Value], str] = Hook()
EQUAL_IN_PYTHON: Hook[[Value, Value], bool] = Hook()


def has_type(value: Value, wanted: type[A]) -> TypeGuard[A]:
    """``isinstance``, without asking the value itself."""
    return issubclass(type(value), wanted)


class Datum:
    """The base of symbols, lists, products, sums and boxes.

    In Python, ``==`` compares them as ``equal?`` does, and ``repr`` shows them as `write` does.
    """

    __slots__ = ()

    def __repr__(self) -> str:
        return WRITE_IN_PYTHON.call(self)

    def __eq__(self, other: object) -> bool:
        return EQUAL_IN_PYTHON.call(self, other)

    def __hash__(self) -> int:
        return hash(type(self))


@final
class Symbol(Datum):
    """A name as a value, as ``'apple`` gives it. Two with the same ``name`` are the same."""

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
"""The empty list."""


@final
class Pair(Datum, Linked):
    """A cell of a list: ``car`` is the first item, and ``cdr`` the rest."""

    __slots__ = ("car", "cdr")

    def __init__(self, car: Value, cdr: Value) -> None:
        self.car = car
        self.cdr = cdr


@final
class Product(Datum, Linked):
    """What ``(tuple first second)`` makes. In Python it becomes a tuple of two."""

    __slots__ = ("first", "second")

    def __init__(self, first: Value, second: Value) -> None:
        self.first = first
        self.second = second


@final
class Sum(Datum, Linked):
    """What ``(inl value)`` and ``(inr value)`` make. ``is_left`` tells which it was."""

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


class Cell(Linked):
    """Anything that can be assigned to: a box, a variable or a thunk."""

    __slots__ = ("value",)
    # What a cell holds depends on the program that runs, which Python's types cannot follow.
    value: Any


class Box(Cell, Datum):
    """What ``(box value)`` makes. A program and its host share it, and both may set ``value``."""

    __slots__ = ()

    def __init__(self, value: Value) -> None:
        self.value = value

    @staticmethod
    def storable(value: Value) -> Value:
        """What a clause puts into a box for ``value``, since the host may look there.

        Engines wrap some of the host's tuples, and this gives the host's own again.
        """
        return unwrapped(value)


UNSET: Final = object()
"""What a recursive variable holds until it is defined. A program never gets hold of it."""


class _ProcedureType(ABCMeta):
    def __instancecheck__(cls, instance: object) -> bool:
        """A function of the compiled engine is a Python function, and a `Procedure` too."""
        if cls is Procedure:
            return is_procedure(instance)
        return cls in type(instance).__mro__


class Procedure(metaclass=_ProcedureType):
    """A function value. Each engine has its own kinds, and ``isinstance`` knows them all."""

    __slots__ = ()

    def __repr__(self) -> str:
        return "#<procedure>"


COMPILED: Final = "__compiled_program__"
"""A name among the globals of compiled code, which tells its functions from the host's."""


def is_procedure(value: Value) -> bool:
    if type(value) is FunctionType:
        return COMPILED in value.__globals__
    return issubclass(type(value), Procedure)


def parts(value: Value) -> tuple[Value, ...]:
    """The values that a piece of bundled data holds."""
    if type(value) is Pair:
        return value.car, value.cdr
    if type(value) is Product:
        return value.first, value.second
    if type(value) is Sum or has_type(value, Box):
        return (value.value,)
    return ()


def make_list(items: Sequence[Value], tail: Value = NIL) -> Value:
    """A list of the language with ``items`` in front of ``tail``.

    >>> make_list([1, 2, 3])
    (1 2 3)
    """
    if len(items) > FEW_CELLS:
        charge(len(items), MADE)
    for item in reversed(items):
        tail = Pair(item, tail)
    return tail


def split_list(value: Value) -> tuple[list[Value], Value]:
    """The items of a list, and what ends it: `NIL` if it is a proper list."""
    items = []
    while type(value) is Pair:
        items.append(value.car)
        value = value.cdr
    if len(items) > FEW_CELLS:
        charge(len(items))
    return items, value


def same(left: Value, right: Value) -> bool:
    """``eq?``: identity, but numbers, symbols and string literals go by their value."""
    if left is right:
        return True
    found = type(left)
    if found is not type(right):
        return False
    if found is int or found is Ratio or found is str:
        return left == right
    if type(left) is Symbol and type(right) is Symbol:
        return left.name == right.name
    if type(left) is HostTuple and type(right) is HostTuple:
        return left.original is right.original
    return False
