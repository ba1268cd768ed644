"""The SECDH machine's heap: numbered cells, of which there are only so many.

A cell holds a variable, a box, a pair, a closure or a continuation. References between cells go
through a table of addresses, so a collector moves a cell by changing one entry.
"""

from collections.abc import Iterator, Sequence
from typing import NamedTuple, TypeAlias

from ...core import Box, Environment, EvaluationError, LimitExceeded, Runtime, Value
from ...runtime import is_procedure
from ._collectors import FIRST_ADDRESS, Collector
from ._graph import Graph, Run
from ._reachability import ATOMS, IN_HEAP, STATIC, held_by, is_holder

_INITIAL_SIZE = 1024

ById: TypeAlias = dict[int, object]
"""A set of things by their identity. It keeps them alive, so that no other gets the same ``id``."""


class HeapOptions(NamedTuple):
    size: int | None
    collector: Collector
    stress: bool


class Version(NamedTuple):
    """The heap at one moment. Until a collection makes new tables, these only grow."""

    cells: dict[int, object]
    addresses: dict[int, int]
    used: int


class Collected(NamedTuple):
    """What a collection did."""

    before: Version
    moved: dict[int, int]
    """The new address of each cell that stayed."""
    old_space: range
    new_space: range


def _dangling() -> EvaluationError:
    return EvaluationError("the collector freed a cell that is still in use")


class Heap:
    def __init__(self, options: HeapOptions, runtime: Runtime) -> None:
        self._options = options
        self._runtime = runtime
        self._statistics = runtime.statistics
        size = _INITIAL_SIZE if options.size is None else options.size
        self._space = range(FIRST_ADDRESS, FIRST_ADDRESS + size)
        self._free: Iterator[int] = iter(self._space)
        self._cells: dict[int, object] = {}
        """What each address holds, the oldest first."""
        self.addresses: dict[int, int] = {}
        """By the ``id`` of what a cell holds."""
        self.runs: list[Run] = []
        """The roots. There are several runs when the host calls back while one is waiting."""
        self._kept: ById = {}
        """More roots: what the host or the code holds."""
        self._constants: ById = {}
        """The data in the code, which needs no cells."""
        self._holders: ById = {}
        """Those whose contents were given cells."""
        self._freed: ById = {}
        """Under stress, all that was ever collected."""
        self.collections: list[Collected] | None = None
        """If somebody watches, the collections that they have not yet been told of."""

    @property
    def _has_clauses(self) -> bool:
        return self._runtime._clauses is not None

    def version(self) -> Version:
        return Version(self._cells, self.addresses, len(self._cells))

    def keep(self, value: Value, *, constant: bool = False) -> None:
        """The host or the code holds ``value``: its boxes, functions and holders are roots."""
        seen: ById = {}
        pending = [value]
        while pending:
            thing = pending.pop()
            key = id(thing)
            if type(thing) in ATOMS or key in seen:
                continue
            seen[key] = thing
            if type(thing) not in IN_HEAP:
                if is_holder(thing, self._has_clauses):
                    self._kept[key] = thing
            elif type(thing) is Box or is_procedure(thing):
                self._kept[key] = thing
            else:
                if constant and key not in self.addresses:
                    self._constants[key] = thing
                    self.addresses[key] = STATIC
                pending += held_by(thing)

    def allocate(self, things: Sequence[object]) -> None:
        """Give a cell to each of ``things`` that has none, and to the new values inside them."""
        new = self._without_cells(things)
        if not new:
            return
        if self._options.stress or len(self._cells) + len(new) > len(self._space):
            self._collect(needed=len(new))
        for thing in reversed(new.values()):
            address = next(self._free)
            self._cells[address] = thing
            self.addresses[id(thing)] = address
        self._statistics.allocations += len(new)

    def allocate_after_rule(self, top: Value, e: Environment) -> None:
        """`allocate` for both. It is quick for what a call makes: one variable, and no more."""
        addresses = self.addresses
        if (
            (type(top) in ATOMS or id(top) in addresses)
            and id(e.parent) in addresses
            and (type(e.value) in ATOMS or id(e.value) in addresses)
            and (key := id(e)) not in addresses
            and len(self._cells) < len(self._space)
            and not self._options.stress
        ):
            address = addresses[key] = next(self._free)
            self._cells[address] = e
            self._statistics.allocations += 1
        else:
            self.allocate((top, e))

    def _without_cells(self, things: Sequence[object]) -> ById:
        new: ById = {}
        pending = list(things)
        while pending:
            thing = pending.pop()
            if type(thing) in ATOMS:
                continue
            key = id(thing)
            if type(thing) not in IN_HEAP:
                if key not in self._holders and is_holder(thing, self._has_clauses):
                    self._holders[key] = thing
                    pending += held_by(thing)
            elif key not in self.addresses and key not in new:
                if key in self._freed:
                    raise _dangling()
                is_empty_environment = type(thing) is Environment and thing.parent is None
                if not is_empty_environment:
                    new[key] = thing
                    pending += held_by(thing)
        return new

    def _collect(self, needed: int) -> None:
        """Let the collector choose the cells that stay, and make room for ``needed`` more."""
        size, collector, stress = self._options
        graph = Graph(self._cells, self.addresses, self._freed, self._has_clauses)
        space = collector.next_space(self._space)
        moved = collector.collect(graph, graph.roots(self.runs, self._kept.values()), space)
        if graph.found_freed:
            raise _dangling()
        if stress:
            self._remember_freed(moved)
        before = self.version()
        self._move(moved)
        self._holders = graph.holders
        self._statistics.collections += 1

        cells = self._cells
        if size is None:  # so much room that the next collection is paid for by then
            wanted = 2 * (len(cells) + needed) + graph.scanned
            space = range(space.start, space.start + max(len(space), wanted))
        elif len(cells) + needed > size:
            raise LimitExceeded(
                f"the heap is full: {len(cells)} of {size} cells are in use, and this step needs "
                f"{needed} more (--heap-size, heap_size)"
            )
        if self.collections is not None:
            self.collections.append(Collected(before, moved, self._space, space))
        self._space = space
        self._free = (address for address in space if address not in cells)

    def _remember_freed(self, moved: dict[int, int]) -> None:
        for address, thing in self._cells.items():
            if address not in moved:
                self._freed[id(thing)] = thing

    def _move(self, moved: dict[int, int]) -> None:
        """The tables are made anew, since a `Version` may hold the old ones."""
        self._cells = {new: self._cells[old] for old, new in moved.items()}
        if len(self._cells) < len(moved):
            raise EvaluationError("the collector moved two cells to one address")
        self.addresses = dict.fromkeys(self._constants, STATIC)
        for address, thing in self._cells.items():
            self.addresses[id(thing)] = address
