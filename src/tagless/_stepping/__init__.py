"""What the engines that can be stepped have in common."""

from ._text import bindings_of, bindings_text, take, term_text, value_text
from ._trace import Registers, Snapshot, State, Stepper, Trace

__all__ = [
    "Registers", "Snapshot", "State", "Stepper", "Trace", "bindings_of", "bindings_text", "take",
    "term_text", "value_text",
]  # fmt: skip
