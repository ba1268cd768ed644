"""Printing that names what occurs twice: ``(shared ((-1- "a")) (list -1- -1-))``."""

from collections.abc import Hashable, Iterator

from ...core import Box, Pair, Value
from ...runtime import contents, is_procedure
from .._data import Layout, Mode, Part, Struct, Vector
from ._printers import Constructing


def _identity(value: Value) -> Hashable | None:
    """``None`` for a value whose sharing does not show. Equal string literals are one string."""
    if isinstance(value, str) and value:
        return value if type(value) is str else id(value)
    if type(value) is Vector:
        return id(value) if value.items else None
    return id(value) if type(value) in (Pair, Struct, Box) or is_procedure(value) else None


def _inside(value: Value) -> list[Value]:
    if type(value) is Pair:
        return [value.car, value.cdr]
    if type(value) is Vector or type(value) is Struct:
        return value.items
    return [*contents(value)] if type(value) is Box else []


class Sharing(Constructing):
    """The number in a name counts the values before it that could have been shared."""

    def __init__(self, root: Value) -> None:
        super().__init__(root)
        self._shared: dict[Hashable, tuple[int, Value]] = {}

    def _find_shared(self) -> None:
        numbers: dict[Hashable, int] = {}
        pending = [self._root]
        while pending:
            value = pending.pop()
            if (identity := _identity(value)) in numbers:
                self._shared[identity] = numbers[identity], value
            elif identity is not None:
                numbers[identity] = len(numbers)
                pending += reversed(_inside(value))

    def pieces(self, mode: Mode) -> Iterator[str]:
        if mode is Mode.PRINT:
            self._find_shared()
        if not self._shared:
            return super().pieces(mode)
        self._cyclic = set()  # the names break each circle
        layout: list[str | Part] = ["(shared ("]
        for number, value in sorted(self._shared.values(), key=lambda it: it[0]):
            layout += [f"(-{number}- ", *super().layout(value, mode), ")", " "]
        return self.pieces_of([*layout[:-1], ") ", Part(self._root, mode), ")"])

    def layout(self, value: Value, mode: Mode) -> Layout:
        if shared := self._shared.get(_identity(value)):
            return [f"-{shared[0]}-"]
        return super().layout(value, mode)

    def split(self, first: Pair) -> tuple[list[Value], Value]:
        if not self._shared:
            return super().split(first)
        items, tail = [first.car], first.cdr
        while type(tail) is Pair and id(tail) not in self._shared:
            items.append(tail.car)
            tail = tail.cdr
        return items, tail
