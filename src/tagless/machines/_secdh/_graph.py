"""The heap as a collector sees it: a graph of addresses, and its roots."""

from collections.abc import Iterable, Iterator, Mapping, Sequence

from .._secd import NO_FRAMES, NO_VALUES, Continuation, Dump, Registers, Stack
from .._segments import Outer, segments
from ._reachability import ATOMS, IN_HEAP, STATIC, held_by, is_holder

_WIDE = 100  # items


class Run:
    """Where a run has got to. Everything that it can still reach is live."""

    __slots__ = ("outer", "registers")

    def __init__(self, registers: Registers) -> None:
        self.registers = registers
        self.outer: Outer[Dump] | None = None


class Graph(Mapping[int, Sequence[int]]):
    """For each cell, the cells that it refers to. They are worked out when the collector asks.

    Holders, and the links of stacks and dumps, have no cell, so references lead through them. They
    are often shared. Each is scanned once, for the first cell to reach it, which is its *owner*.
    The next cell to reach it refers to the owner instead. The roots' address as an owner is STATIC.
    """

    def __init__(
        self,
        cells: dict[int, object],
        addresses: dict[int, int],
        freed: dict[int, object],
        has_clauses: bool,
    ) -> None:
        self._cells = cells
        self._addresses = addresses
        self._freed = freed
        self._has_clauses = has_clauses
        self._owners: dict[int, int] = {}
        """By the ``id`` of what was scanned."""
        self._known: dict[int, list[int]] = {}
        """The references of each owner: asking again would not scan its parts again."""
        self.holders: dict[int, object] = {}
        """Those that were reached, by their ``id``."""
        self.found_freed = False
        self._items_of_wide_holders = 0

    def __iter__(self) -> Iterator[int]:
        return iter(self._cells)

    def __len__(self) -> int:
        return len(self._cells)

    def __getitem__(self, address: int) -> list[int]:
        if address in self._known:
            return self._known[address]
        scanned_before = len(self._owners)
        found = self._references(self._inside(self._cells[address], address), address)
        if len(self._owners) > scanned_before:
            self._known[address] = found
        return found

    @property
    def scanned(self) -> int:
        """How many holders, and links of stacks and dumps, were looked at. A wide one is many."""
        return len(self._owners) + self._items_of_wide_holders

    def roots(self, runs: Iterable[Run], kept: Iterable[object]) -> list[int]:
        things: list[object] = []
        for run in runs:
            things += self._in_registers(run.registers, STATIC)
            for segment in segments(run.outer):
                things += self._in_dump(segment, STATIC)
        return self._references([*things, *kept], STATIC)

    def _references(self, things: Sequence[object], owner: int) -> list[int]:
        """The cells that ``things`` are, or lead to through what has no cell."""
        found = []
        pending = list(things)
        while pending:
            thing = pending.pop()
            if type(thing) in ATOMS:
                continue
            key = id(thing)
            if type(thing) not in IN_HEAP:
                if not is_holder(thing, self._has_clauses):
                    continue
                self.holders[key] = thing
            address = self._addresses.get(key)
            if address is None:
                address = self._owners.get(key)
            if address is None:
                if key in self._freed:
                    self.found_freed = True
                self._owners[key] = owner
                inside = self._inside(thing, owner)
                if len(inside) > _WIDE:
                    self._items_of_wide_holders += len(inside)
                pending += inside
            elif address != STATIC:
                found.append(address)
        return found

    def _inside(self, thing: object, owner: int) -> Sequence[object]:
        if type(thing) is Continuation:
            return self._in_registers(thing.registers, owner)
        return held_by(thing)

    def _in_registers(self, registers: Registers, owner: int) -> list[object]:
        s, e, _, d = registers  # code refers to no cell
        return [*self._on_stack(s, owner), e, *self._in_dump(d, owner)]

    def _on_stack(self, s: Stack, owner: int) -> list[object]:
        things: list[object] = []
        while s is not NO_VALUES:
            if id(s) in self._owners:
                return things + self._owner_of(s)
            self._owners[id(s)] = owner
            value, s = s
            things.append(value)
        return things

    def _in_dump(self, d: Dump, owner: int) -> list[object]:
        things: list[object] = []
        while id(d) not in self._owners:
            self._owners[id(d)] = owner
            if d is NO_FRAMES:
                return things
            s, e, _, d, _, _ = d
            things += self._on_stack(s, owner)
            things.append(e)
        return things + self._owner_of(d)

    def _owner_of(self, link: Stack | Dump) -> list[object]:
        """What stands for a link that was scanned before: nothing, if the roots reach it."""
        owner = self._owners[id(link)]
        return [] if owner == STATIC else [self._cells[owner]]
