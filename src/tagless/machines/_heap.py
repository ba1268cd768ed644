"""The SECDH machine's heap: numbered cells, of which there are only so many.

A cell holds a variable, a box, a pair, a closure or a continuation. References between cells go
through a table of addresses, so a collector moves a cell by changing one entry.
"""

from collections.abc import Callable, Iterator, Sequence
from typing import NamedTuple

from ..core import Box, Environment, EvaluationError, LimitExceeded, Runtime, Value
from ..runtime import is_procedure
from ._collectors import Collector
from ._reachability import ATOMS, IN_HEAP, STATIC, Graph, held_by, is_holder

_INITIAL_SIZE = 1024


class HeapOptions(NamedTuple):
    size: int | None
    collector: Collector
    stress: bool


class Version(NamedTuple):
    """The heap at one moment. Until a collection makes new tables, these only grow."""

    cells: dict[int, object]
    addresses: dict[int, int]
    used: int


def _dangling() -> EvaluationError:
    return EvaluationError("the collector freed a cell that is still in use")


class Heap:
    def __init__(self, options: HeapOptions, runtime: Runtime) -> None:
        self._options, self._runtime, self._statistics = options, runtime, runtime.statistics
        self._space = range(1, 1 + (_INITIAL_SIZE if options.size is None else options.size))
        self._free: Iterator[int] = iter(self._space)
        self._cells: dict[int, object] = {}
        self._constants: dict[int, object] = {}
        self._kept: dict[int, object] = {}
        self._freed: dict[int, object] = {}
        self._holders: dict[int, object] = {}  # those whose contents were given cells
        self.addresses: dict[int, int] = {}
        """By the ``id`` of what a cell holds."""

    @property
    def _has_clauses(self) -> bool:
        return self._runtime._clauses is not None

    def _is_holder(self, thing: object) -> bool:
        return is_holder(thing, self._has_clauses)

    def version(self) -> Version:
        return Version(self._cells, self.addresses, len(self._cells))

    def keep(self, value: Value, *, constant: bool = False) -> None:
        """The host or the code holds ``value``: its boxes, functions and holders are roots."""
        seen: dict[int, object] = {}
        pending = [value]
        while pending:
            thing = pending.pop()
            if type(thing) in ATOMS or id(thing) in seen:
                continue
            seen[id(thing)] = thing
            if (
                type(thing) is Box
                or self._is_holder(thing)
                or (type(thing) in IN_HEAP and is_procedure(thing))
            ):
                self._kept[id(thing)] = thing
            elif type(thing) in IN_HEAP:
                if constant and id(thing) not in self.addresses:
                    self._constants[id(thing)], self.addresses[id(thing)] = thing, STATIC
                pending += held_by(thing)

    def allocate(self, things: Sequence[object], roots: Callable[[], list[object]]) -> None:
        """Give a cell to each of ``things`` that has none, and to the new values inside them."""
        new = self._without_cells(things)
        if new and (self._options.stress or len(self._cells) + len(new) > len(self._space)):
            self._collect(roots(), len(new))
        for thing in reversed(new.values()):
            address = next(self._free)
            self._cells[address], self.addresses[id(thing)] = thing, address
        self._statistics.allocations += len(new)

    def _without_cells(self, things: Sequence[object]) -> dict[int, object]:
        new: dict[int, object] = {}
        pending = list(things)
        while pending:
            thing = pending.pop()
            key = id(thing)
            if type(thing) not in IN_HEAP:
                if type(thing) not in ATOMS and key not in self._holders and self._is_holder(thing):
                    self._holders[key] = thing
                    pending += held_by(thing)
            elif key not in self.addresses and key not in new:
                if key in self._freed:
                    raise _dangling()
                if type(thing) is not Environment or thing.parent is not None:
                    new[key] = thing
                    pending += held_by(thing)
        return new

    def _collect(self, roots: list[object], needed: int) -> None:
        size, collector, stress = self._options
        graph, old = Graph(self._cells, self.addresses, self._freed, self._has_clauses), self._cells
        space = collector.next_space(self._space)
        moved = collector.collect(graph, graph.references([*roots, *self._kept.values()]), space)
        if graph.found_freed:
            raise _dangling()
        if stress:
            self._freed |= {id(thing): thing for at, thing in old.items() if at not in moved}
        self._cells = cells = {new: old[address] for address, new in moved.items()}
        if len(cells) < len(moved):
            raise EvaluationError("the collector moved two cells to one address")
        self.addresses = dict.fromkeys(self._constants, STATIC)
        self.addresses.update(zip(map(id, cells.values()), cells, strict=True))
        self._holders = graph.holders
        self._statistics.collections += 1
        if size is None:  # so much room that the next collection is paid for by then
            wanted = 2 * (len(cells) + needed) + graph.scanned
            space = range(space.start, space.start + max(len(space), wanted))
        elif len(cells) + needed > size:
            raise LimitExceeded(
                f"the heap is full: {len(cells)} of {size} cells are in use, and this step needs "
                f"{needed} more (--heap-size, heap_size)"
            )
        self._space, self._free = space, (address for address in space if address not in cells)
