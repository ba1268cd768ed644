"""Abstract machines: SECD, SECDH with its collectors, and CEK.

>>> code = SECD().compile("((lambda (x) (+ x 1)) 41)")
>>> print(code)
(x, x 1 prim+) 41 ap
>>> SECD().run(code)
42
"""

from ..stepping import State, Trace
from ._cek import CEK
from ._collectors import Collector, MarkAndSweep, NoCollection, SemiSpace
from ._secd._code import Code, Dump, Instruction, Loaded, Registers, Rule, Stack
from ._secd._compiler import Compiler
from ._secd._decompiler import decompile
from ._secd._engine import SECD
from ._secd._machine import Machine
from ._secd._reader import read_code
from ._secdh import SECDH

__all__ = [
    "CEK", "SECD", "SECDH", "Code", "Collector", "Compiler", "Dump", "Instruction", "Loaded",
    "Machine", "MarkAndSweep", "NoCollection", "Registers", "Rule", "SemiSpace", "Stack", "State",
    "Trace", "decompile", "read_code",
]  # fmt: skip
