"""The syntax that only the infix parser makes."""

from ...core import Span
from ...signatures import Operation
from .._shared import Compound, Sexp


class Juxtaposed(Compound):
    """``f a b``. How it groups depends on whether ``f`` is a built-in."""

    __slots__ = ()


class Notated(Sexp):
    """An operation in its own infix notation, with the syntax for each parameter."""

    __slots__ = ("op", "parts", "sign")

    def __init__(self, op: Operation, parts: list[Sexp], sign: Sexp, span: Span) -> None:
        self.op = op
        self.parts = parts
        self.sign = sign
        """Its operator, or its first keyword."""
        self.span = span
