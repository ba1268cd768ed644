"""The CEK machine: an interpreter in continuation-passing style, defunctionalised.

Start with `_state` for its registers, and `_rules` for its transitions.
"""

from ._engine import CEK as CEK
