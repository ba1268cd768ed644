"""Which values take a heap cell, and what each of them refers to."""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from types import NoneType
from typing import Any

from ..core import Box, Environment, Pair, Product, Sum, Symbol
from ..runtime import ClosureRecord, Holding, Nil, active_kinds, parts, unpacked
from ._introspection import may_hold_values, referents
from ._secd._code import NO_FRAMES
from ._secd._machine import Closure, Continuation

IN_HEAP = frozenset({Environment, Box, Pair, Product, Sum, Closure, ClosureRecord, Continuation})
"""Numbers, booleans, strings and symbols take no cell of their own."""

ATOMS = frozenset({int, bool, str, NoneType, Nil, Symbol})
"""The commonest values that neither take a cell nor hold anything."""

STATIC = 0
"""The address of a constant, which lies in the code."""


def saved(registers: Sequence[Any]) -> tuple[object, ...]:
    """The stack, the environment and the dump. Code refers to no cell."""
    return registers[0], registers[1], registers[3]


def is_holder(thing: object, has_clauses: bool) -> bool:
    """Whether it takes no cell, but may hold values that do. A clause can make anything one."""
    if type(thing) in IN_HEAP or type(thing) is tuple:
        return False
    if issubclass(type(thing), Holding) or (has_clauses and may_hold_values(thing)):
        return True
    kind = active_kinds().of(thing)
    return kind is not None and kind._holds is not None


def held_by(thing: Any) -> Sequence[object]:
    kind = type(thing)
    if kind is Environment:
        is_clauses_own = type(thing.value) is tuple
        return (
            [*_within([thing.value]), thing.parent]
            if is_clauses_own
            else (thing.value, thing.parent)
        )
    if kind is Closure:
        return (thing.env,)
    if kind is Continuation:
        return saved(thing.registers)
    if kind is ClosureRecord:
        return thing.tag, *thing.fields
    if kind is tuple:  # a link of a stack, or a frame
        link: tuple[object, ...] = thing
        return link if len(link) == 2 else () if link is NO_FRAMES else saved(link)
    # From here on a tuple is not the machine's, and must not be taken for a link or a frame.
    if kind is Box:
        return _within([thing.value])
    if kind in IN_HEAP:
        held = parts(thing)
        return _within(held) if tuple in map(type, held) else held
    if issubclass(kind, Holding):
        return [part for part in thing._held() if type(part) is not tuple]
    own = active_kinds().of(thing)
    return _within(own._held(thing)) if own and own._holds else referents(thing)


def _within(things: Iterable[object]) -> list[object]:
    return [thing for thing in unpacked(things) if type(thing) is not tuple]


class Graph(Mapping[int, Sequence[int]]):
    """The heap as a collector sees it. A cell's references are worked out when it asks."""

    def __init__(
        self,
        cells: dict[int, object],
        addresses: dict[int, int],
        freed: dict[int, object],
        has_clauses: bool,
    ) -> None:
        self._has_clauses = has_clauses
        self._cells, self._addresses, self._freed = cells, addresses, freed
        self._scanned_for: dict[int, int] = {}
        self._known: dict[int, list[int]] = {}
        self.holders: dict[int, object] = {}
        """Those that were reached, by their ``id``."""
        self.found_freed = False

    def __iter__(self) -> Iterator[int]:
        return iter(self._cells)

    def __len__(self) -> int:
        return len(self._cells)

    @property
    def scanned(self) -> int:
        """How many holders, and links of stacks and dumps, were looked at."""
        return len(self._scanned_for)

    def __getitem__(self, address: int) -> list[int]:
        if address in self._known:
            return self._known[address]
        before = self.scanned
        found = self.references(held_by(self._cells[address]), address)
        if self.scanned > before:  # asking again would not scan those parts again
            self._known[address] = found
        return found

    def references(self, things: Sequence[object], owner: int = STATIC) -> list[int]:
        """The cells that ``things`` are, or lead to through what has no cell.

        Continuations share their dumps, and cells share holders. A shared part is scanned once,
        and the next cell to reach it refers to the one that it was scanned for.
        """
        found, pending = [], list(things)
        while pending:
            thing = pending.pop()
            if type(thing) in ATOMS:
                continue
            key = id(thing)
            if type(thing) is not tuple and type(thing) not in IN_HEAP:
                if not is_holder(thing, self._has_clauses):
                    continue
                self.holders[key] = thing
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
