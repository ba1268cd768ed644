"""Which values take a heap cell, and what each of them refers to."""

from collections.abc import Iterator, Mapping, Sequence
from typing import Any

from ..core import Box, Environment, Pair, Product, Sum
from ..core._values import ClosureRecord, parts
from ._secd._code import NO_FRAMES
from ._secd._machine import Closure, Continuation

IN_HEAP = frozenset({Environment, Box, Pair, Product, Sum, Closure, ClosureRecord, Continuation})
"""Numbers, booleans, strings and symbols take no cell of their own."""

STATIC = 0
"""The address of a constant, which lies in the code."""


def saved(registers: Sequence[Any]) -> tuple[object, ...]:
    """The stack, the environment and the dump. Code refers to no cell."""
    return registers[0], registers[1], registers[3]


def held_by(thing: Any) -> Sequence[object]:
    kind = type(thing)
    if kind is Environment:
        return thing.value, thing.parent
    if kind is Closure:
        return (thing.env,)
    if kind is Continuation:
        return saved(thing.registers)
    if kind is ClosureRecord:
        return thing.tag, *thing.fields
    if kind is tuple:  # a link of a stack, or a frame
        link: tuple[object, ...] = thing
        return link if len(link) == 2 else () if link is NO_FRAMES else saved(link)
    return parts(thing)


class Graph(Mapping[int, Sequence[int]]):
    """The heap as a collector sees it. A cell's references are worked out when it asks."""

    def __init__(
        self, cells: dict[int, object], addresses: dict[int, int], freed: dict[int, object]
    ) -> None:
        self._cells, self._addresses, self._freed = cells, addresses, freed
        self._scanned_for: dict[int, int] = {}
        self._of_continuations: dict[int, list[int]] = {}
        self.found_freed = False

    def __iter__(self) -> Iterator[int]:
        return iter(self._cells)

    def __len__(self) -> int:
        return len(self._cells)

    @property
    def scanned(self) -> int:
        """How many links of stacks and dumps were looked at."""
        return len(self._scanned_for)

    def __getitem__(self, address: int) -> list[int]:
        thing = self._cells[address]
        if type(thing) is not Continuation:
            return self.references(held_by(thing), address)
        if address not in self._of_continuations:
            self._of_continuations[address] = self.references(held_by(thing), address)
        return self._of_continuations[address]

    def references(self, things: Sequence[object], owner: int = STATIC) -> list[int]:
        """The cells that ``things`` are, or lead to through what has no cell.

        Continuations share their dumps. A shared part is scanned once, and the next continuation
        to reach it refers to the one that it was scanned for.
        """
        found, pending = [], list(things)
        while pending:
            thing = pending.pop()
            if type(thing) is not tuple and type(thing) not in IN_HEAP:
                continue
            key = id(thing)
            address = self._addresses.get(key)
            if address is None:
                address = self._scanned_for.get(key)
            if address is None:
                self.found_freed |= key in self._freed
                self._scanned_for[key] = owner
                pending += held_by(thing)
            elif address != STATIC:
                found.append(address)
        return found
