from abc import abstractmethod
from typing import Protocol

from ..core import Term, expansion, fresh
from ._carrier import T
from ._let import Let

_CONSTANTS = ("num", "boolean", "string", "symbol", "nil", "void", "quote", "builtin")


class RightToLeft(Let[T], Protocol[T]):
    """OCaml's order of evaluation, for sugar to use. Ours is from left to right."""

    @abstractmethod
    def right_to_left(self, call: T, /) -> T:
        """Evaluate the subterms of ``call``, the last one first, and then ``call`` on their values.

        It is for a form that evaluates each subterm once and binds nothing, such as ``prim``,
        ``apps`` or ``add``, or for sugar that stands for one such form.
        """


@expansion(RightToLeft, "right_to_left")
def _right_to_left(g: Let[Term], call: Term) -> Term:
    operands = call.children
    running = [i for i, operand in enumerate(operands) if operand.op.kind not in _CONSTANTS]
    if all(operands[i].op.kind == "var" for i in running):
        return call
    values = {}
    for index in running:
        name = fresh("operand")
        values[name] = operands[index]
        operands[index] = g.var(name)
    result = call.with_children(operands)
    for name, value in values.items():
        result = g.let(name, value, result)
    return result
