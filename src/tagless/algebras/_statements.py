from abc import abstractmethod
from typing import Protocol

from ..core import Term, expansion, sexp
from ._carrier import E, S
from ._conditions import Conditions
from ._sequencing import Sequencing
from ._unit import Unit


class Statements(Conditions[E], Sequencing[E], Unit[E], Protocol[E, S]):
    """Statements, of the sort ``S``, beside expressions, of the sort ``E``.

    `do` and `effect` lead from one sort to the other, and mean nothing at run time. So sugar for a
    statement can use any form of expression.
    """

    @abstractmethod
    def do(self, expression: E, /) -> S:
        """An expression as a statement."""

    @abstractmethod
    def effect(self, statement: S, /) -> E:
        """A statement as an expression. Its value is that of its last `do`, or else void."""

    @sexp("(if-then condition then otherwise)")
    def when(self, condition: E, then: S, /, otherwise: S | None = None) -> S:
        """Run ``then`` if ``condition`` counts as true, and else ``otherwise``, if it is given."""
        # A statement may have a value of any type, so both branches are made to give void.
        first = self.seq(self.effect(then), self.void())
        second = self.void()
        if otherwise is not None:
            second = self.seq(self.effect(otherwise), second)
        return self.do(self.conditional(condition, first, second))


@expansion(Statements, "do")
@expansion(Statements, "effect")
def _unchanged(_: Statements[Term, Term], term: Term) -> Term:
    return term
