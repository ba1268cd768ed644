"""The SECDH machine as an engine."""

from ...core import Runtime
from .._secd import SECD, Compiler, SECDSession
from ._collectors import Collector, MarkAndSweep
from ._heap import HeapOptions
from ._machine import SECDHSession


class SECDH(SECD):
    """The SECD machine with a heap of ``heap_size`` cells; by default one that grows.

    Each variable, box, pair, closure and continuation takes a cell. The ``collector`` is by default
    `MarkAndSweep`, and if it leaves too little room the run ends with `LimitExceeded`. With
    ``stress`` it collects at every allocation, and using a freed cell is an error. A state also has
    the registers ``heap`` and ``collections``.

    >>> list(SECDH().states("(cons 1 2)"))[-1]["heap"]
    {'@1': '(1 . 2)'}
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
        return SECDHSession(runtime, self.compile, self._options)
