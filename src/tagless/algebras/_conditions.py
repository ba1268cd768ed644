from typing import Protocol

from ..core import fresh, sexp
from ._booleans import Booleans
from ._carrier import T
from ._let import Let


class Conditions(Let[T], Booleans[T], Protocol[T]):
    """Tests that follow the language's own idea of truth: override `truth`.

    As s-expressions they have words of their own, so Racket's ``and``, ``or`` and ``not`` stay.
    """

    @sexp("(truthy? value)")
    def truth(self, value: T, /) -> T:
        """The boolean that ``value`` counts as. As it stands, ``value`` must be a boolean."""
        return value

    def conditional(self, condition: T, then: T, otherwise: T, /) -> T:
        """The value of ``then`` if ``condition`` counts as true, else that of ``otherwise``."""
        return self.if_(self.truth(condition), then, otherwise)

    @sexp("(and-also left right)")
    def and_(self, left: T, right: T, /) -> T:
        """The value of ``left`` if that counts as false. Only otherwise is ``right`` evaluated."""
        name = fresh("left")
        return self.let(name, left, self.conditional(self.var(name), right, self.var(name)))

    @sexp("(or-else left right)")
    def or_(self, left: T, right: T, /) -> T:
        """The value of ``left`` if that counts as true. Only otherwise is ``right`` evaluated."""
        name = fresh("left")
        return self.let(name, left, self.conditional(self.var(name), self.var(name), right))

    @sexp("(falsy? value)")
    def not_(self, value: T, /) -> T:
        """The boolean that says whether ``value`` counts as false."""
        return self.conditional(value, self.boolean(False), self.boolean(True))
