"""The SECD machine. Start with `_state` for its registers, and `_textbook` for its rules."""

from ._code import Code as Code
from ._code import Instruction as Instruction
from ._compiler import Compiler as Compiler
from ._decompiler import decompile as decompile
from ._engine import SECD as SECD
from ._engine import Drawer as Drawer
from ._engine import SECDSession as SECDSession
from ._machine import Machine as Machine
from ._machine import Transition as Transition
from ._machine import span_of as span_of
from ._picture import Picture as Picture
from ._reader import read_code as read_code
from ._scene import SECDSketch as SECDSketch
from ._state import NO_FRAMES as NO_FRAMES
from ._state import NO_VALUES as NO_VALUES
from ._state import Closure as Closure
from ._state import Continuation as Continuation
from ._state import Dump as Dump
from ._state import Loaded as Loaded
from ._state import Registers as Registers
from ._state import Rule as Rule
from ._state import Stack as Stack
