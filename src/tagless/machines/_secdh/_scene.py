"""The states of the SECDH machine as a student sees them. What has a cell is named by it."""

from collections.abc import Sequence
from functools import partial
from itertools import islice
from typing import cast

from ...core import Box, Environment, Source, Value
from ...stepping import Collection, Draw, Explanation, Move, Scene, Sort
from .._secd import Closure, Continuation, SECDSketch
from ._heap import Collected, Version
from ._reachability import STATIC

_SHOWN_CELLS = 24
_SHOWN_MOVES = 200
_SORTS: dict[type, Sort] = {
    Environment: Sort.ENVIRONMENT,
    Closure: Sort.CLOSURE,
    Continuation: Sort.CONTINUATION,
}


class HeapSketch(SECDSketch):
    def __init__(self, source: Source | None) -> None:
        super().__init__(source)
        self._heap = Version({}, {}, 0)

    def _cell(self, thing: object) -> str | None:
        address = self._heap.addresses.get(id(thing), STATIC)
        if address == STATIC:
            return None
        sort = _SORTS.get(type(thing), Sort.CELL)
        return self.names.at(address, thing, sort, partial(self._explain, thing))

    def name_of(self, value: Value) -> str | None:
        return self._cell(value) or super().name_of(value)

    def environment(self, env: Environment) -> str:
        return self._cell(env) or super().environment(env)

    def fields_among(self, held: Sequence[Value]) -> list[Box]:
        """None, since each box has a cell."""
        return []

    def _explain(self, thing: object) -> Explanation:
        if type(thing) is Environment:
            return self.explain_bindings([thing], cast(Environment, thing.parent))
        if type(thing) is Closure:
            return self.explain_closure(thing)
        if type(thing) is Continuation:
            return self.explain_continuation(thing)
        return self.explain_data(thing)

    def _texts(self, heap: Version, things: list[object]) -> list[str]:
        self._heap = heap
        return [self._explain(thing).text for thing in things]

    def _collection(self, collected: Collected, heap: Version) -> Collection:
        old, moved = collected.before, collected.moved
        addresses = sorted(old.cells)
        if len(addresses) > _SHOWN_MOVES:  # most cells die, and the others tell more
            addresses.sort(key=lambda address: address not in moved)
            addresses = sorted(addresses[:_SHOWN_MOVES])
        things = [old.cells[address] for address in addresses]
        old_texts, new_texts = self._texts(old, things), self._texts(heap, things)
        moves = [
            Move(address, old_text, moved.get(address), new_text if address in moved else "")
            for address, old_text, new_text in zip(addresses, old_texts, new_texts, strict=True)
        ]
        freed = len(old.cells) - len(moved)
        return Collection(collected.old_space, collected.new_space, moves, len(moved), freed)

    def with_heap(self, heap: Version, collected: Collected | None, draw: Draw) -> Scene:
        """The scene that ``draw`` gives with this heap. ``collected`` led to it, if anything."""
        collection = None
        if collected is not None:
            collection = self._collection(collected, heap)
            self.names.outdate()
        self._heap = heap
        scene = draw()
        newest = sorted(islice(heap.cells, max(heap.used - _SHOWN_CELLS, 0), heap.used))
        cells = [name for address in newest if (name := self._cell(heap.cells[address]))]
        registers = {**scene.registers, "cells": [str(heap.used)]}
        return scene._replace(registers=registers, cells=cells, collection=collection)
