"""What the engines that can be stepped have in common.

A `Stepper` reports a `Snapshot` after each step, and a `Trace` makes a `State` of each.
"""

from ._journal import Journal as Journal
from ._stepper import Stepper as Stepper
from ._stepper import term_of as term_of
from ._text import bindings_of as bindings_of
from ._text import bindings_text as bindings_text
from ._text import take as take
from ._text import term_text as term_text
from ._text import value_text as value_text
from ._trace import DEFAULT_MAX_STEPS as DEFAULT_MAX_STEPS
from ._trace import Describe as Describe
from ._trace import Registers as Registers
from ._trace import Snapshot as Snapshot
from ._trace import State as State
from ._trace import Trace as Trace

__all__: list[str] = []
