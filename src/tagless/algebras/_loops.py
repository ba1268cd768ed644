from typing import Protocol

from ._carrier import E, S
from ._exits import Exits
from ._statements import Statements

BREAK = "break"
CONTINUE = "continue"


class Loops(Statements[E, S], Exits[E], Protocol[E, S]):
    """``while``, with ``break`` and ``continue``, which exit to the labels of the same names."""

    def while_(self, condition: E, body: S, /, step: S | None = None) -> S:
        """Run ``body`` while ``condition`` counts as true. ``step`` follows even a `continue_`."""
        round_ = self.escape(CONTINUE, self.seq(self.effect(body), self.void()))
        if step is not None:
            round_ = self.seq(round_, self.effect(step))
        loop = self.forever(self.conditional(condition, round_, self.exit(BREAK, self.void())))
        return self.do(self.escape(BREAK, loop))

    def break_(self) -> S:
        """End the nearest loop."""
        return self.do(self.exit(BREAK, self.void()))

    def continue_(self) -> S:
        """End this round of the nearest loop."""
        return self.do(self.exit(CONTINUE, self.void()))
