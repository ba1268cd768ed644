"""The states of the textbook's machine as a student sees them."""

from functools import partial

from ...core import Foreign, Source, Value
from ...stepping import Explanation, Scene, Sort
from .._secd import Closure, Registers, SECDSketch, Transition
from ._rules import Address, Rules

_SHOWN_CELLS = 8  # the newest. Most are garbage, and more would push the live ones out of sight

_RULES = {
    "literal": Rules.literal,
    "variable": Rules.variable,
    "prim": Rules.prim,
    ":=": Rules.assignment,
    "abstraction": Rules.abstraction,
    "ap": Rules.ap,
    "return": Rules.return_,
    "sel": Rules.select,
    "tailap": Rules.tailap,
}
_PYTHON_CALL = "(a₁ a₀ s, e, ap c, d, h) → (a s, e, c, d, h[a ↦ h(a₀)(h(a₁))])"


def _notation(word: str, before: Registers) -> str:
    """The docstring of each rule begins with it."""
    if word in ("ap", "tailap"):
        s, _, _, _ = before
        _, (a0, _) = s
        if isinstance(a0.value, Foreign):
            return _PYTHON_CALL
    first_line, _, _ = (_RULES[word].__doc__ or "").partition("\n")
    return first_line


class AddressSketch(SECDSketch):
    def __init__(self, source: Source | None, cells: list[Address]) -> None:
        super().__init__(source)
        self._cells = cells

    def name_of(self, value: Value) -> str | None:
        return self._address(value) if type(value) is Address else super().name_of(value)

    def _value_behind(self, item: Value) -> Value:
        return item.value if type(item) is Address else item

    def _address(self, a: Address) -> str:
        w = a.value
        if type(w) is Closure:
            return self.names.at(a.number, w, Sort.CLOSURE, partial(self.explain_closure, w))
        return self.names.at(a.number, a, Sort.CELL, partial(self._explain_cell, a))

    def _explain_cell(self, a: Address) -> Explanation:
        return Explanation("void" if a.value is None else self.value(a.value))

    def with_heap(self, before: Registers | None, step: Transition, used: int) -> Scene:
        """The state after ``step``, in which the heap had ``used`` cells."""
        instruction, _ = step
        scene = self.scene(before, step, None)
        word = "return" if instruction is None else instruction.word
        newest = self._cells[max(used - _SHOWN_CELLS, 0) : used]
        return scene._replace(
            registers={**scene.registers, "cells": [str(used)]},
            notation="" if before is None else _notation(word, before),
            cells=[self._address(a) for a in newest],
        )
