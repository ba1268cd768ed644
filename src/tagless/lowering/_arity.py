"""First-order functions are not values, so their calls can be checked before the run."""

from ..algebras import FUNCTIONS
from ..core import Term, UnboundVariable
from ..runtime import arity_mismatch
from ..signatures import Leaf
from ..terms import Renamer


class _Function(str):
    arity = 0


class ArityCheck(Renamer):
    def binder(self, name: str, leaf: Leaf, node: Term) -> str:
        if node.op.kind != "functions" or leaf.namespace != FUNCTIONS:
            return name
        function = _Function(name)
        function.arity = len(node.args[1][node.args[0].index(name)])
        return function

    def reference(self, name: str, binder: str | None, leaf: Leaf, node: Term) -> str:
        if node.op.kind == "call" and leaf.namespace == FUNCTIONS:
            if binder is None:
                raise UnboundVariable(f"unbound function: {name}", node.span)
            if isinstance(binder, _Function) and binder.arity != len(node.args[1]):
                raise arity_mismatch(name, binder.arity, len(node.args[1]), node.span)
        return name
