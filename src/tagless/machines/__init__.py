"""Abstract machines: SECD, SECDH with its collectors, and CEK.

>>> code = SECD().compile("((lambda (x) (+ x 1)) 41)")
>>> print(code)
(x, x 1 prim+) 41 ap
>>> SECD().run(code)
42
"""

from ..base import moved
from ..stepping import State, Trace
from ._cek import CEK
from ._secd import (
    SECD,
    Code,
    Compiler,
    Dump,
    Instruction,
    Loaded,
    Machine,
    Registers,
    Rule,
    Stack,
    decompile,
    read_code,
)
from ._secd import first_unreadable as first_unreadable
from ._secd import read_program as read_program
from ._secdh import SECDH, Collector, MarkAndSweep, NoCollection, SemiSpace

__all__ = [
    "CEK", "SECD", "SECDH", "Code", "Collector", "Compiler", "Dump", "Instruction", "Loaded",
    "Machine", "MarkAndSweep", "NoCollection", "Registers", "Rule", "SemiSpace", "Stack", "State",
    "Trace", "decompile", "read_code",
]  # fmt: skip

moved("tagless.machines._collectors", "tagless.machines._heap", to=(__name__,))
