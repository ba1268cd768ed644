"""What a program uses, found in one walk."""

from ..algebras import EQUAL, SAME
from ..core import Term
from ..signatures import Operation
from ..terms import all_nodes


class Survey:
    """The facts about a whole program that decide how its parts are lowered."""

    def __init__(self, term: Term, nodes: list[Term] | None = None) -> None:
        """``nodes`` are all those of ``term``, if they are at hand."""
        nodes = nodes or all_nodes(term)
        self.size = len(nodes)
        self.operations: set[Operation] = {node.op for node in nodes}
        self.assigned: set[str] = set()
        """The names of the variables that it assigns to."""
        self.compares = False
        """Whether it may ask if two functions are the same."""
        for node in nodes:
            kind = node.op.kind
            if kind == "assign":
                self.assigned.add(node.args[0])
            elif kind in {"prim", "builtin"}:
                procedure = node.args[0]
                if procedure is SAME or procedure is EQUAL:
                    self.compares = True
                if type(procedure) is Operation:
                    self.operations.add(procedure)
        self.kinds = {op.kind for op in self.operations}
