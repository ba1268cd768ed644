"""The state of the SECDH machine, and its steps.

S, E, C, D  as in the SECD machine, whose rules it uses
H           the heap: a numbered cell for each variable, box, pair, closure and continuation

After each rule, whatever it made gets its cells. So a collection happens only between rules, when
every live value can be reached from S, E and D, and no temporary can be forgotten.
"""

from collections.abc import Callable, Iterator
from functools import partial

from ...core import Runtime, Source, Store, TaglessError, Term, Value
from ...stepping import Describe, Draw
from .._secd import (
    NO_VALUES,
    STOPPED,
    Code,
    Drawer,
    Instruction,
    Registers,
    SECDSession,
    Transition,
    span_of,
)
from ._fusion import fused
from ._graph import Run
from ._heap import Collected, Heap, HeapOptions
from ._picture import HeapPicture
from ._reachability import ATOMS
from ._scene import HeapSketch


class SECDHSession(SECDSession):
    def __init__(
        self, runtime: Runtime, compile: Callable[[Term], Code], options: HeapOptions
    ) -> None:
        super().__init__(runtime, compile)
        self._heap = Heap(options, runtime)

    def keep(self, value: Value) -> None:
        self._heap.keep(value)

    def _constant(self, value: Value) -> None:
        self._heap.keep(value, constant=True)

    def _fused(self, code: Code, returns: bool) -> list[Instruction]:
        return fused(code, self)

    def _transitions(self, start: Registers) -> Iterator[Transition]:
        heap = self._heap
        run = Run(start)
        heap.runs.append(run)
        try:
            for instruction, after in super()._transitions(start):
                run.registers = after
                run.outer = self._outer
                # What a rule makes is on top of the stack, or at the front of the environment.
                s, e, _, _ = after
                top = None
                if s is not NO_VALUES:
                    top, _ = s
                if type(top) not in ATOMS or id(e) not in heap.addresses:
                    try:
                        heap.allocate_after_rule(top, e)
                    except TaglessError as error:
                        raise error.at(span_of(instruction)) from None
                yield instruction, after
        finally:
            heap.runs.pop()

    def _finish(self, start: Registers) -> Value:
        """The loop of `_transitions` with no pauses, for speed."""
        heap = self._heap
        run = Run(start)
        heap.runs.append(run)
        s, e, c, d = start
        latest = None
        try:
            while True:
                rule, c, instruction = c
                latest = instruction or latest
                try:
                    after = rule(s, e, c, d)
                except TaglessError as error:
                    after = self._failed(error, latest, d)
                s, e, c, d = after
                if c is STOPPED:
                    return self._result(s)
                run.registers = after
                run.outer = self._outer
                top = None if s is NO_VALUES else s[0]
                if (type(top) in ATOMS or id(top) in heap.addresses) and id(e) in heap.addresses:
                    continue
                try:
                    heap.allocate_after_rule(top, e)
                except TaglessError as error:
                    raise error.at(span_of(instruction)) from None
        finally:
            heap.runs.pop()

    def _describer(self, registers: Registers, store: Store) -> Describe:
        picture = HeapPicture(self._heap.version(), self.runtime.statistics.collections)
        return partial(picture.registers, registers, self._outer)

    def _drawer(self, source: Source | None) -> Drawer:
        sketch = HeapSketch(source)
        collections: list[Collected] = []
        self._heap.collections = collections

        def drawer(before: Registers | None, step: Transition) -> Draw:
            draw = partial(sketch.scene, before, step, self._outer)
            collected = collections[-1] if collections else None
            collections.clear()
            return partial(sketch.with_heap, self._heap.version(), collected, draw)

        return drawer
