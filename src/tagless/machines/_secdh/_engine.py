"""The SECDH machine as an engine."""

from ...core import Program, Runtime
from ...stepping import term_of
from .._secd import SECD, Code, Compiler, SECDSession
from .._textbook_secdh import TextbookSession, textbook_code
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

    With ``textbook`` it is the textbook's machine, with its code for ``set!``: every result takes a
    cell, and the stack holds addresses. That one makes no tail calls and collects nothing, and a
    ``compiler``, a ``heap_size``, a ``collector`` or ``stress`` is a `ValueError`.

    >>> list(SECDH(textbook=True).states("(+ 1 2)"))[-1]["heap"]
    {'@1': '1', '@2': '2', '@3': '3'}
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
        textbook: bool = False,
    ) -> None:
        has_heap_options = heap_size is not None or collector is not None or stress
        if textbook and (has_heap_options or compiler is not Compiler):
            raise ValueError("textbook=True takes no compiler, heap_size, collector or stress")
        super().__init__(compiler, tail_calls=tail_calls)
        self._options = HeapOptions(heap_size, collector or MarkAndSweep(), stress)
        self._is_textbook = textbook

    def compile(self, program: Program | str) -> Code:
        """The code for a program. The textbook's machine has code of its own."""
        return textbook_code(term_of(program)) if self._is_textbook else super().compile(program)

    def open(self, runtime: Runtime) -> SECDSession:
        if self._is_textbook:
            return TextbookSession(runtime, self.compile)
        return SECDHSession(runtime, self.compile, self._options)
