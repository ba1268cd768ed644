"""The carrier: what a program is to an interpretation, such as a number or a text."""

from typing import TypeVar

T = TypeVar("T")
E = TypeVar("E")
"""Expressions, in a feature with several sorts."""
S = TypeVar("S")
"""Statements."""
P = TypeVar("P")
"""Patterns."""
T_co = TypeVar("T_co", covariant=True)
"""For a feature whose forms have no subterms."""
