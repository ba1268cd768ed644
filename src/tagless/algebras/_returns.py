from typing import Protocol

from ._carrier import E, S
from ._exits import Exits
from ._statements import Statements

RETURN = "return"


class Returns(Statements[E, S], Exits[E], Protocol[E, S]):
    """``return``, which exits to the label of the same name."""

    def return_(self, /, value: E | None = None) -> S:
        """End the function with ``value``, or with void. A call here is a tail call."""
        return self.do(self.exit(RETURN, self.void() if value is None else value))

    def returning(self, body: S, /) -> E:
        """The body of a function. It gives what a `return_` gives, or else void."""
        return self.escape(RETURN, self.seq(self.effect(body), self.void()))
