"""Environments under dynamic scope.

Even a tail call extends its caller's environment, so a loop piles up bindings that newer ones hide.
Now and then the chain is made anew without those. Both chains must then share their variables, so
here a link is not itself the variable's cell, but points to it.
"""

from collections.abc import Sequence
from typing import TypeAlias

from ...core import Cell, Environment, Value

Bindings: TypeAlias = Sequence[tuple[str, Value]]

# The chain is made anew when so many of the nearest links are hidden.
_MANY, _NEAREST = 24, 64


class _Link(Environment):
    __slots__ = ("cell",)

    def __init__(self, name: str, cell: Cell, parent: Environment) -> None:
        self.name = name
        self.cell = cell
        self.parent = parent
        self.shortcuts = None

    @property
    def value(self) -> Value:
        return self.cell.value

    @value.setter
    def value(self, value: Value) -> None:
        self.cell.value = value


def bind(name: str, value: Value, e: Environment) -> Environment:
    cell = Cell()
    cell.value = value
    return _Link(name, cell, e)


def extended(e: Environment, bound: Bindings) -> Environment:
    """The environment for a call from ``e``."""
    if _hides_many(e):
        e = sharing(list(e.bindings()), Environment.empty())
    for name, value in bound:
        e = bind(name, value, e)
    return e


def sharing(newest_first: Sequence[Environment], e: Environment) -> Environment:
    """``e`` with the variables of another chain."""
    for binding in reversed(newest_first):
        e = _Link(binding.name, binding.cell if type(binding) is _Link else binding, e)
    return e


def _hides_many(e: Environment) -> bool:
    names: list[str] = []
    while e.parent is not None and len(names) < _NEAREST:
        names.append(e.name)
        e = e.parent
    return len(names) - len(set(names)) >= _MANY
