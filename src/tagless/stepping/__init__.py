"""What the engines that can be stepped have in common.

A `Stepper` reports a `Snapshot` after each step, and a `Trace` makes a `State` of each.
A state can be read in two ways: its registers in full, for programs, or as a `Scene`, for people.
A `Sketch` writes the parts of scenes, with the short `Names` that they share.
"""

from ._journal import Journal as Journal
from ._names import Explanation as Explanation
from ._names import Names as Names
from ._names import Sort as Sort
from ._names import Thing as Thing
from ._scene import Collection as Collection
from ._scene import Move as Move
from ._scene import Rewriting as Rewriting
from ._scene import Scene as Scene
from ._sketch import NO_BINDINGS as NO_BINDINGS
from ._sketch import SHOWN_ITEMS as SHOWN_ITEMS
from ._sketch import Sketch as Sketch
from ._stepper import Stepper as Stepper
from ._stepper import term_of as term_of
from ._text import bindings_of as bindings_of
from ._text import bindings_text as bindings_text
from ._text import take as take
from ._text import term_text as term_text
from ._text import value_text as value_text
from ._trace import DEFAULT_MAX_STEPS as DEFAULT_MAX_STEPS
from ._trace import Describe as Describe
from ._trace import Draw as Draw
from ._trace import Registers as Registers
from ._trace import Snapshot as Snapshot
from ._trace import State as State
from ._trace import Trace as Trace

__all__: list[str] = []
