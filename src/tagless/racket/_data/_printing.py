"""Values as text, as Racket's ``display``, ``write`` and ``print`` give them."""

from collections.abc import Iterable, Iterator, Sequence
from enum import Enum
from typing import NamedTuple, TypeAlias

from ...algebras import reals
from ...core import NIL, Box, Counted, Pair, Symbol, Value
from ...runtime import Native, Variadic, contents, is_procedure, pieces, symbol_text
from ._characters import character_text
from ._values import Char, Keyword, Label, Results, Struct, StructType, Unique, Vector

_ABBREVIATIONS = {
    "quote": "'",
    "quasiquote": "`",
    "unquote": ",",
    "unquote-splicing": ",@",
}
_NEED_A_QUOTE = (Symbol, Keyword, Pair, type(NIL), Vector, Box)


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
    if type(value) is Vector or type(value) is Results:
        return value.items
    if type(value) is Struct:
        return value.items if value.type.is_transparent else ()
    return contents(value) if type(value) is Box else ()


class Printer:
    """Prints one value. It keeps its own stack, so depth does not matter.

    A subclass prints in another style by overriding `layout`.
    """

    def __init__(self, root: Value) -> None:
        self._root = root
        self._cyclic: set[int] = set()
        self._unquotable: set[int] = set()
        """What holds a transparent struct, which no quote can stand for."""
        self._labels: dict[int, int] = {}
        self._survey()

    def _survey(self) -> None:
        is_open: dict[int, bool] = {}
        pending: list[tuple[Value, Sequence[Value] | None]] = [(self._root, None)]
        while pending:
            value, finished_parts = pending.pop()
            if finished_parts is not None:
                is_open[id(value)] = False
                if not self._unquotable.isdisjoint(map(id, finished_parts)):
                    self._unquotable.add(id(value))
                continue
            if type(value) is Struct and value.type.is_transparent:
                self._unquotable.add(id(value))
            if id(value) in is_open:
                if is_open[id(value)]:
                    self._cyclic.add(id(value))
            elif parts := parts_of(value):
                is_open[id(value)] = True
                pending.append((value, parts))
                pending += [(part, None) for part in reversed(parts)]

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
                pending += reversed(self.layout(*item))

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
        else:
            name = {Vector: "vector", Box: "box", Results: "values"}[type(value)]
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
        head = items[0]
        may_be_short = mode is Mode.QUOTED and len(items) == 2
        if may_be_short and type(head) is Symbol and head.name in _ABBREVIATIONS:
            return [_ABBREVIATIONS[head.name], Part(items[1], mode)]
        return spaced("(", items, mode)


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
    if type(value) is Unique:
        return f"#<{value.name}>"
    if type(value) is Struct:
        return f"#<{value.type.name}>"
    if type(value) is StructType:
        return f"#<struct-type:{value.name}>"
    if is_procedure(value) and isinstance(value, Counted | Variadic | Native) and value.name:
        return f"#<procedure:{value.name}>"
    return "".join(pieces(value, quoted=not is_displayed))
