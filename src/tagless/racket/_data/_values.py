"""The values that Racket has beyond numbers, strings, symbols, pairs and boxes."""

from collections.abc import Iterable
from dataclasses import dataclass
from fractions import Fraction
from typing import Final, NamedTuple, final

from ...base import Hook, Linked
from ...core import Cell, Value
from ...runtime import Holding
from ._trie import Contents

PRINT_IN_PYTHON: Hook[[Value], str] = Hook()


class _Container(Linked):
    """Its ``repr`` is what Racket prints. A dataclass's own would recurse on the depth."""

    __slots__ = ()

    def __repr__(self) -> str:
        return PRINT_IN_PYTHON.call(self)


@final
@dataclass(frozen=True, slots=True)
class Char:
    """``#\\a``"""

    letter: str


@final
@dataclass(frozen=True, slots=True)
class Keyword:
    """``'#:key``"""

    name: str


@final
@dataclass(frozen=True, slots=True)
class Label:
    """The ``#:key`` in a call. It is passed as an argument, just before the one that it names."""

    name: str


@final
@dataclass(frozen=True, slots=True)
class Unique:
    """A value that is nothing but its name, and prints as ``#<name>``."""

    name: str


EOF: Final = Unique("eof")


@final
@dataclass(eq=False, repr=False, slots=True)
class Vector(_Container):
    items: list[Value]
    is_mutable: bool = True


@final
@dataclass(eq=False, repr=False, slots=True)
class MutablePair(_Container):
    """What ``mcons`` makes. The two items are its car and its cdr."""

    items: list[Value]


@final
@dataclass(eq=False, repr=False, slots=True)
class Results(_Container):
    """What ``values`` gives for any number of results but one."""

    items: list[Value]


def results(*items: Value) -> Value:
    return items[0] if len(items) == 1 else Results(list(items))


@final
@dataclass(eq=False, slots=True)
class StructType:
    name: str
    parent: "StructType | None"
    fields: tuple[str, ...]
    """Those of the parent come first."""
    is_transparent: bool

    def is_below(self, other: "StructType") -> bool:
        """Whether it is ``other``, or inherits from it."""
        ancestor: StructType | None = self
        while ancestor is not None and ancestor is not other:
            ancestor = ancestor.parent
        return ancestor is other


@final
@dataclass(eq=False, repr=False, slots=True)
class Struct(_Container):
    type: StructType
    items: list[Value]


def is_instance(wanted: StructType, value: Value) -> bool:
    return type(value) is Struct and value.type.is_below(wanted)


@final
class Slot(Cell):
    """An item of a vector or a struct, as a cell for `Runtime.assign`. So a trace can go back."""

    __slots__ = ("_index", "_items")

    def __init__(self, items: list[Value], index: int) -> None:
        self._items = items
        self._index = index

    @property
    def value(self) -> Value:
        return self._items[self._index]

    @value.setter
    def value(self, new: Value) -> None:
        self._items[self._index] = new


class TableSort(NamedTuple):
    equality: str = ""
    """``"eq"`` or ``"eqv"``, as in ``hasheq``. It is empty for ``equal?``."""
    is_mutable: bool = False
    is_set: bool = False


@final
class Table(_Container, Holding):
    """A hash table, or a set, which has only keys. A mutable one is assigned new contents."""

    __slots__ = ("cell", "sort")

    def __init__(self, sort: TableSort, contents: Contents) -> None:
        self.sort = sort
        self.cell = Cell()
        self.cell.value = contents

    @property
    def contents(self) -> Contents:
        contents: Contents = self.cell.value
        return contents

    def _held(self) -> Iterable[object]:
        return (self.contents.root,)


@final
class Promise(Linked):
    """What ``delay`` makes. It holds a function, and once that has been called, its result."""

    __slots__ = ("cell",)

    def __init__(self, is_forced: bool, held: Value) -> None:
        self.cell = Cell()
        self.cell.value = (is_forced, held)


@final
@dataclass(eq=False, slots=True)
class Stream(Linked):
    """What ``stream-cons`` makes. The two items are promises of its first and of its rest."""

    items: list[Promise]


@final
@dataclass(frozen=True, eq=False, slots=True)
class Range:
    """What ``in-range`` makes. It is a stream too."""

    start: int | Fraction | float
    end: int | Fraction | float
    step: int | Fraction | float
    is_inclusive: bool = False


@final
@dataclass(eq=False, slots=True)
class Position(Holding):
    """A sequence: what is left of ``items`` from ``index`` on."""

    items: list[Value]
    index: int = 0
    owner: "Vector | Position | None" = None
    """What had the same ``items`` before, so that a collector need not scan them at each step."""

    def _held(self) -> Iterable[object]:
        return self.items if self.owner is None else (self.owner,)
