"""The SECDH machine: the SECD machine's rules, and a heap H for what they make.

After each rule, whatever it made gets its cells. So a collection happens only between rules, when
every live value can be reached from S, E and D, and no temporary can be forgotten.
"""

from collections.abc import Callable, Iterator
from itertools import islice
from typing import Any

from ..core import Environment, Runtime, TaglessError, Term, Value
from ..stepping import Registers as Texts
from ..stepping import value_text
from ._collectors import Collector, MarkAndSweep
from ._heap import Heap, HeapOptions, Version
from ._reachability import ATOMS, saved
from ._secd._code import NO_VALUES, Code, Instruction, Registers
from ._secd._compiler import Compiler
from ._secd._engine import SECD, SECDSession
from ._secd._picture import Picture
from ._segments import segments


class _HeapPicture(Picture):
    """What has a cell is shown as its address."""

    def __init__(self, heap: Version) -> None:
        super().__init__()
        self._heap = heap

    def _address(self, thing: object) -> str | None:
        address = self._heap.addresses.get(id(thing))
        return f"@{address}" if address else None

    def procedure(self, value: Value, nested: bool) -> str | None:
        return self._address(value) or super().procedure(value, nested)

    def binding(self, cell: Environment, nested: bool = False) -> str:
        return self._address(cell) or "?"

    def _contents(self, thing: object) -> str:
        if type(thing) is Environment:
            return f"{thing.name or '_'} = {self.value(thing.value)}"
        unvisited = [thing]  # a box may hold itself

        def inside(part: Value) -> str | None:
            if unvisited:
                return Picture.procedure(self, unvisited.pop(), False)
            return self._address(part)

        return value_text(thing, inside)

    def cells(self, items: int | None) -> dict[str, str]:
        """With ``items``, the newest cells."""
        cells, _, used = self._heap
        shown = list(islice(cells, 0 if items is None else max(used - items, 0), used))
        texts = {f"@{address}": self._contents(cells[address]) for address in sorted(shown)}
        return texts if len(shown) == used else {"…": f"{used - len(shown)} older cells", **texts}


class _Session(SECDSession):
    _is_watched = True  # by the heap

    def __init__(
        self, runtime: Runtime, compile: Callable[[Term], Code], options: HeapOptions
    ) -> None:
        super().__init__(runtime, compile)
        self._heap = Heap(options, runtime)
        self._runs: list[list[Any]] = []  # the host may call back while a run is waiting

    def keep(self, value: Value) -> None:
        self._heap.keep(value)

    def _constant(self, value: Value) -> None:
        self._heap.keep(value, constant=True)

    def _roots(self) -> list[object]:
        roots: list[object] = []
        for registers, outer in self._runs:
            roots += *saved(registers), *segments(outer)
        return roots

    def _transitions(self, registers: Registers) -> Iterator[tuple[Instruction | None, Registers]]:
        heap = self._heap
        self._runs.append(run := [registers, None])
        try:
            for instruction, after in super()._transitions(registers):
                s, e, _, _ = run[0] = after
                run[1] = self._outer
                top = None if s is NO_VALUES else s[0]
                if type(top) not in ATOMS or id(e) not in heap.addresses:
                    try:
                        heap.allocate((top, e), self._roots)
                    except TaglessError as error:
                        raise error.at(instruction.span if instruction else None) from None
                yield instruction, after
        finally:
            self._runs.pop()

    def _run(self, start: Registers) -> Value:
        last = start
        with self._own_segments():
            for _, last in self._transitions(start):  # noqa: B007
                pass
        return last[0][0]

    def _describer(self, registers: Registers) -> Callable[[int | None], Texts]:
        picture, outer = _HeapPicture(self._heap.version()), self._outer
        collections = str(self.runtime.statistics.collections)
        return lambda items: {
            **picture.registers(registers, outer, items),
            "heap": picture.cells(items and 4 * items),
            "collections": collections,
        }


class SECDH(SECD):
    """The SECD machine with a heap of ``heap_size`` cells; by default one that grows.

    With ``stress`` it collects at every allocation, and using a freed cell is an error.
    """

    _name = "the secdh engine"

    def __init__(
        self,
        compiler: type[Compiler] = Compiler,
        *,
        tail_calls: bool = True,
        heap_size: int | None = None,
        collector: Collector | None = None,
        stress: bool = False,
    ) -> None:
        super().__init__(compiler, tail_calls=tail_calls)
        self._options = HeapOptions(heap_size, collector or MarkAndSweep(), stress)

    def open(self, runtime: Runtime) -> SECDSession:
        return _Session(runtime, self.compile, self._options)
