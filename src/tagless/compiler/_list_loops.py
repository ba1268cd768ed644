"""A function that ends in ``(cons x (itself …))`` becomes a loop, which builds from the front.

Each round makes its pair before the rest is known, and hangs it on the pair before. Nobody can
see a pair until the function returns. The rounds count their depth, just as the calls would.
"""

import ast
from abc import abstractmethod

from ..core import Steps, Term
from ._base import Chain
from ._code import GONE, Code
from ._functions import EmitFunctions, rebound
from ._jumps import Goal
from ._syntax import NONE, Statements, blank_pair, is_, load, store, store_field


class EmitListLoops(EmitFunctions):
    @abstractmethod
    def _fold(self, node: Term, goal: Goal | None) -> Steps[Code]: ...

    def _fold_link(self, cons: Term, chain: Chain) -> Steps[Code]:
        """Add a pair to the list, and go on to the next round."""
        item, recursion = cons.children
        head = self._named((yield self._fold(item, None)))
        self.span = recursion.span
        depth_check = self._depth_check()
        operands = []
        for operand in recursion.children:
            operands.append((yield self._fold(operand, None)))
        self.span = recursion.span
        routine, _, steps, _ = recursion.args
        evaluation, values = self.evaluate(*operands)
        pair = self.temporary()
        begin = store(chain.first, load(pair))
        go_on = store_field(chain.last, "cdr", load(pair))
        linking = [
            store(pair, blank_pair()),
            store_field(pair, "car", head.value),
            ast.If(is_(load(chain.last), NONE), [begin], [go_on]),
            store(chain.last, load(pair)),
        ]
        next_round = [
            store(self._scope.depth, load(self._scope.deeper)),
            rebound(routine.parameters, values),
            ast.Continue(),
        ]
        before = [head.statements, depth_check, evaluation, self._steps(steps)]
        return Code([before, linking, next_round], GONE)

    def _return(self, value: ast.expr) -> Statements:
        """If the function has begun a list, ``value`` is the rest of that."""
        chain = self._scope.chain
        if chain is None:
            return ast.Return(value)
        rest = self.temporary()
        return [
            store(rest, value),
            ast.If(is_(load(chain.last), NONE), [ast.Return(load(rest))], []),
            store_field(chain.last, "cdr", load(rest)),
            ast.Return(load(chain.first)),
        ]
