"""First-order functions are not values, so their calls can be checked before the run."""

from ..algebras import FUNCTIONS
from ..base import Topic, qualified
from ..core import Term, UnboundVariable, arity_mismatch
from ..signatures import Leaf
from ..terms import Renamer


class _Function(str):
    """The name of a function, which knows how many parameters that has."""

    arity = 0


class ArityCheck(Renamer):
    """Raises for a call of a function that is not defined, or takes another count of arguments."""

    def binder(self, name: str, leaf: Leaf, node: Term) -> str:
        if node.op.kind != "functions" or leaf.namespace != FUNCTIONS:
            return name
        names, parameters, _, _ = node.args
        function = _Function(name)
        function.arity = len(parameters[names.index(name)])
        return function

    def reference(self, name: str, binder: str | None, leaf: Leaf, node: Term) -> str:
        if node.op.kind != "call" or leaf.namespace != FUNCTIONS:
            return name
        if binder is None:
            error = UnboundVariable(f"unbound function: {name}", node.span)
            raise error._on(Topic.UNBOUND_NAME, qualified(name, FUNCTIONS))
        _, arguments = node.args
        if isinstance(binder, _Function) and binder.arity != len(arguments):
            raise arity_mismatch(name, binder.arity, len(arguments), node.span)
        return name
