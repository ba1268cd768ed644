"""What a program uses, found in one walk."""

from ..algebras import EQUAL, SAME
from ..core import Term, subterms
from ..signatures import Operation


class Survey:
    """The facts about a whole program that decide how its parts are lowered."""

    def __init__(self, term: Term) -> None:
        self.size = 0
        self.operations: set[Operation] = set()
        self.assigned: set[str] = set()
        """The names of the variables that it assigns to."""
        self.compares = False
        """Whether it may ask if two functions are the same."""
        for node in subterms(term):
            op = node.op
            self.size += 1
            self.operations.add(op)
            if op.kind == "assign":
                self.assigned.add(node.args[0])
            elif op.kind in ("prim", "builtin"):
                procedure = node.args[0]
                if procedure is SAME or procedure is EQUAL:
                    self.compares = True
                if type(procedure) is Operation:
                    self.operations.add(procedure)
        self.kinds = {op.kind for op in self.operations}
