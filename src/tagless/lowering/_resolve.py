"""Work out, before the run, where each variable is and which checks its uses need."""

from ..base import VARIABLES, Reference, Variable
from ..core import Term
from ..signatures import Leaf
from ..terms import Renamer
from ._terms import is_inert

_RECURSIVE = ("letrec", "module", "declare")
"""In these forms, a binder with the empty name takes no place in the environment."""


class Resolver(Renamer):
    """The walk of `resolve`. A subclass can rename in the same pass."""

    def __init__(self, positions: bool) -> None:
        super().__init__()
        self._positions = positions
        self._level = 0  # how many bindings the environment has here

    def binder(self, name: str, leaf: Leaf, node: Term) -> str:
        variable = Variable(name)
        variable.is_defined = node.op.kind not in _RECURSIVE
        return variable

    def enter(self, binders: list[str], node: Term) -> None:
        for binder in binders:
            if binder or node.op.kind not in _RECURSIVE:
                self._level += 1
            if isinstance(binder, Variable):
                binder.level = self._level

    def leave(self, binders: list[str], node: Term) -> None:
        for binder in binders:
            if binder or node.op.kind not in _RECURSIVE:
                self._level -= 1

    def before_child(self, renamed: Term, index: int) -> None:
        if renamed.op.kind not in ("letrec", "module"):
            return
        names, values, _ = renamed.args
        previous = index - 1
        if index > 0:
            _mark_defined(names[previous])
        # No code runs during a row of function definitions, so they can all rely on each other.
        is_inside_a_row = index > 0 and is_inert(values[previous])
        if not is_inside_a_row:
            for later in range(index, len(values)):
                if not is_inert(values[later]):
                    break
                _mark_defined(names[later])

    def reference(self, name: str, binder: str | None, leaf: Leaf, node: Term) -> str:
        if not isinstance(binder, Variable) or leaf.namespace != VARIABLES:
            return str(name)
        if node.op.kind != "var":  # a user's form that names a variable may assign to it too
            binder.assigned = True
        reference = Reference(name)
        reference.variable = binder
        reference.distance = self._level - binder.level if self._positions else None
        reference.may_be_unset = not (binder.is_defined and self._positions)
        return reference


def _mark_defined(name: str) -> None:
    if isinstance(name, Variable):  # the empty name is none
        name.is_defined = True


def resolve(term: Term, *, positions: bool = True) -> Term:
    """The same term, with a `Variable` for each binder and a `Reference` for each bound use.

    ``positions`` may be used only if the environment grows by exactly what the signature says.
    """
    return Resolver(positions)(term)
