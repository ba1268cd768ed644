"""A state as it is shown to a student. An engine draws it, and the table and the page show it."""

from collections.abc import Sequence
from typing import NamedTuple

from ..core import Span
from ._names import Names


class Move(NamedTuple):
    """What a collection did with one cell."""

    old_address: int
    old_text: str
    new_address: int | None
    """``None`` if the cell was freed."""
    new_text: str


class Collection(NamedTuple):
    old_space: range
    new_space: range
    moves: list[Move]
    """Those of the first cells, if there were many."""
    kept: int
    freed: int


class Rewriting(NamedTuple):
    """A step of the substitution semantics: a part of a term, between two texts, is replaced."""

    left: str
    redex: str
    contractum: str
    right: str


class Scene(NamedTuple):
    """Its texts are short, since they hold ``names``. A run's scenes are drawn once, in order."""

    names: Names
    registers: dict[str, list[str]]
    """The items of each register, the top first."""
    notation: str = ""
    """The rule that led here, as a textbook writes it."""
    note: str = ""
    """What that rule did this time, if the registers do not make it plain."""
    place: Span | None = None
    """What to mark in the program, if not the state's own span."""
    cells: Sequence[str] = ()
    """The names of heap cells, to be shown even if nothing refers to them."""
    collection: Collection | None = None
    rewriting: Rewriting | None = None
