"""The CEK machine: an interpreter in continuation-passing style, defunctionalised."""

from ._engine import CEK

__all__ = ["CEK"]
