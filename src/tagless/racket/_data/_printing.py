"""Values as text, as Racket's ``display``, ``write`` and ``print`` give them."""

import operator
from collections.abc import Callable, Iterable, Iterator, Sequence
from enum import Enum
from typing import Any, NamedTuple, TypeAlias

from ...algebras import reals
from ...core import NIL, Box, Counted, Pair, Symbol, Value
from ...runtime import (
    VISITED,
    Native,
    Variadic,
    charge,
    contents,
    has_type,
    is_procedure,
    pieces,
    shorten,
    symbol_text,
)
from ._characters import character_text
from ._tables import entries_of_table
from ._values import (
    PRINT_IN_PYTHON,
    Char,
    Keyword,
    Label,
    MutablePair,
    Position,
    Promise,
    Range,
    Results,
    Stream,
    Struct,
    StructType,
    Table,
    Unique,
    Vector,
)

_WEIGHT_OF_A_PIECE = 4
_WIDTH_IN_PYTHON = 10_000
_ABBREVIATIONS = {
    "quote": "'",
    "quasiquote": "`",
    "unquote": ",",
    "unquote-splicing": ",@",
}
_NEED_A_QUOTE = (Symbol, Keyword, Pair, type(NIL), Vector, Box, Table)
_MAKERS = {Vector: "vector", Box: "box", Results: "values", MutablePair: "mcons"}
_OPAQUE = {Promise: "#<promise>", Stream: "#<stream>", Range: "#<stream>", Position: "#<sequence>"}


class Mode(Enum):
    DISPLAY = "display"
    WRITE = "write"
    PRINT = "print"
    """As an expression that gives the value."""
    QUOTED = "quoted"
    """Inside the quote that `PRINT` has put before a value."""


class Part(NamedTuple):
    """A value that is still to be printed."""

    value: Value
    mode: Mode


Layout: TypeAlias = Sequence[str | Part]


def spaced(opener: str, values: Iterable[Value], mode: Mode, closer: str = ")") -> Layout:
    """The values after ``opener``. If that is a word, a space comes before the first too."""
    layout: list[str | Part] = [opener]
    gap = "" if opener.endswith(("(", "{")) else " "
    for value in values:
        layout += [gap, Part(value, mode)]
        gap = " "
    return [*layout, closer]


def parts_of(value: Value) -> Sequence[Value]:
    """The values inside ``value`` that are printed with it."""
    if type(value) is Pair:
        return value.car, value.cdr
    if type(value) is Vector or type(value) is Results or type(value) is MutablePair:
        return value.items
    if type(value) is Table:
        return _keys_and_values(value)
    if type(value) is Promise:
        is_forced, held = value.cell.value
        return [held] if is_forced else []
    if type(value) is Struct:
        return value.items if value.type.is_transparent else ()
    return contents(value) if type(value) is Box else ()


def sorting_key(keys: Sequence[Value]) -> Callable[[Any], Any] | None:
    """For keys that are all of one sort that has an order. Any, since that sort is not known."""
    if all(type(key) is Symbol for key in keys) or all(type(key) is Keyword for key in keys):
        return operator.attrgetter("name")
    if all(has_type(key, str) for key in keys) or all(map(reals.is_real, keys)):
        return lambda key: key
    return None


def _keys_and_values(table: Table) -> list[Value]:
    """In the order in which they are printed. A set has no values."""
    entries = entries_of_table(table)
    if table.sort.is_set:
        return [entry.key for entry in entries]
    if by := sorting_key([entry.key for entry in entries]):
        entries.sort(key=lambda entry: by(entry.key))
    return [part for entry in entries for part in (entry.key, entry.value)]


def _maker_of(table: Table) -> str:
    equality, is_mutable, is_set = table.sort
    if not is_set:
        return f"hash{equality}"
    return f"mutable-set{equality}" if is_mutable else f"set{equality}"


def _abbreviated(word: Symbol, datum: Value) -> Layout:
    could_splice = word.name == "unquote" and type(datum) is Symbol and datum.name.startswith("@")
    return [", " if could_splice else _ABBREVIATIONS[word.name], Part(datum, Mode.QUOTED)]


def _has_no_literal(value: Value) -> bool:
    if type(value) is Struct:
        return value.type.is_transparent
    return type(value) is MutablePair or (type(value) is Table and value.sort.is_set)


class Printer:
    """Prints one value. It keeps its own stack, so depth does not matter.

    A subclass prints in another style by overriding `layout`.
    """

    def __init__(self, root: Value) -> None:
        self._root = root
        self._cyclic: set[int] = set()
        self._unquotable: set[int] = set()
        """What is or holds a value that no quote can stand for, such as a struct."""
        self._labels: dict[int, int] = {}
        self._survey()

    def _survey(self) -> None:
        is_open: dict[int, bool] = {}
        pending: list[tuple[Value, Sequence[Value] | None]] = [(self._root, None)]
        while pending:
            value, finished_parts = pending.pop()
            if finished_parts is not None:
                is_open[id(value)] = False
                holds_one = not self._unquotable.isdisjoint(map(id, finished_parts))
                if holds_one and type(value) is not Promise:
                    self._unquotable.add(id(value))
                continue
            if _has_no_literal(value):
                self._unquotable.add(id(value))
            if id(value) in is_open:
                if is_open[id(value)]:
                    self._cyclic.add(id(value))
            elif parts := parts_of(value):
                charge(len(parts), VISITED)
                is_open[id(value)] = True
                pending.append((value, parts))
                pending += [(part, None) for part in reversed(parts)]

    def has_labels(self) -> bool:
        return bool(self._cyclic)

    def pieces(self, mode: Mode) -> Iterator[str]:
        """The text in small pieces, so that a caller can stop early."""
        return self.pieces_of([Part(self._root, mode)])

    def pieces_of(self, layout: Layout) -> Iterator[str]:
        pending = list(reversed(layout))
        while pending:
            item = pending.pop()
            if isinstance(item, str):
                yield item
            elif id(item.value) in self._labels:
                yield f"#{self._labels[id(item.value)]}#"
            else:
                if id(item.value) in self._cyclic:
                    self._labels[id(item.value)] = len(self._labels)
                    yield f"#{self._labels[id(item.value)]}="
                inside = self.layout(*item)
                charge(len(inside), _WEIGHT_OF_A_PIECE)
                pending += reversed(inside)

    def layout(self, value: Value, mode: Mode) -> Layout:
        """The text of ``value`` itself, around the values inside it."""
        if mode is Mode.PRINT and id(value) in self._unquotable:
            return self.constructed(value)
        if mode is Mode.PRINT and type(value) in _NEED_A_QUOTE:
            return ["'", *self.layout(value, Mode.QUOTED)]
        if type(value) is Pair:
            return self._list(value, mode)
        if type(value) is Vector:
            return spaced("#(", value.items, mode)
        if type(value) is Box:
            return ["#&", Part(parts_of(value)[0], mode)]
        if type(value) is Struct and value.type.is_transparent:
            return spaced(f"#(struct:{value.type.name}", value.items, mode)
        if type(value) is MutablePair:
            return self._mutable_list(value, mode)
        if type(value) is Table:
            return self._table(value, mode)
        if type(value) is Promise and (forced := parts_of(value)):
            inner = Mode.DISPLAY if mode is Mode.DISPLAY else Mode.WRITE
            return ["#<promise!", Part(forced[0], inner), ">"]
        if type(value) is Results:
            return spaced("#<values", value.items, mode, ">")
        return [atom_text(value, mode)]

    def constructed(self, value: Value) -> Layout:
        """A call that would make ``value``."""
        parts = parts_of(value)
        if type(value) is Pair:
            items, tail = self.split(value)
            parts = items if tail is NIL else [*items, tail]
            name = "list" if tail is NIL else "cons" if len(items) == 1 else "list*"
        elif type(value) is Struct:
            name = value.type.name
        elif type(value) is Table:
            name = _maker_of(value)
        else:
            name = _MAKERS[type(value)]
        return spaced(f"({name}", parts, Mode.PRINT)

    def split(self, first: Pair) -> tuple[list[Value], Value]:
        """The items of a list, and its end. A pair with a label ends it too."""
        items, tail = [first.car], first.cdr
        while type(tail) is Pair and id(tail) not in self._cyclic:
            items.append(tail.car)
            tail = tail.cdr
        return items, tail

    def _list(self, first: Pair, mode: Mode) -> Layout:
        items, tail = self.split(first)
        if tail is not NIL:
            return [*spaced("(", items, mode, " . "), Part(tail, mode), ")"]
        word = items[-2] if mode is Mode.QUOTED and len(items) >= 2 else None
        if type(word) is Symbol and word.name in _ABBREVIATIONS:
            short = _abbreviated(word, items[-1])
            return [*spaced("(", items[:-2], mode, " . "), *short, ")"] if items[2:] else short
        return spaced("(", items, mode)

    def _mutable_list(self, first: MutablePair, mode: Mode) -> Layout:
        item, tail = first.items
        items = [item]
        while type(tail) is MutablePair and id(tail) not in self._cyclic:
            item, tail = tail.items
            items.append(item)
        if tail is NIL:
            return spaced("{", items, mode, "}")
        return [*spaced("{", items, mode, " . "), Part(tail, mode), "}"]

    def _table(self, table: Table, mode: Mode) -> Layout:
        parts = parts_of(table)
        if table.sort.is_set:
            return spaced(f"#<{_maker_of(table)}:", parts, mode, ">")
        layout: list[str | Part] = [f"#{_maker_of(table)}("]
        gap = ""
        for key, value in zip(parts[::2], parts[1::2], strict=True):
            layout += [gap, "(", Part(key, mode), " . ", Part(value, mode), ")"]
            gap = " "
        return [*layout, ")"]


def atom_text(value: Value, mode: Mode = Mode.WRITE) -> str:
    """The text of a value whose parts, if it has any, do not show."""
    is_displayed = mode is Mode.DISPLAY
    if type(value) is float:
        return reals.float_text(value)
    if type(value) is Char:
        return value.letter if is_displayed else character_text(value)
    if type(value) is Keyword or type(value) is Label:
        return f"#:{value.name}"
    if type(value) is Symbol:
        return value.name if is_displayed else symbol_text(value.name)
    if type(value) in _OPAQUE:
        return _OPAQUE[type(value)]
    if type(value) is Unique:
        return f"#<{value.name}>"
    if type(value) is Struct:
        return f"#<{value.type.name}>"
    if type(value) is StructType:
        return f"#<struct-type:{value.name}>"
    if is_procedure(value) and isinstance(value, Counted | Variadic | Native) and value.name:
        return f"#<procedure:{value.name}>"
    return "".join(pieces(value, quoted=not is_displayed))


@PRINT_IN_PYTHON.fill
def _print_in_python(value: Value) -> str:
    return shorten(Printer(value).pieces(Mode.PRINT), _WIDTH_IN_PYTHON)
