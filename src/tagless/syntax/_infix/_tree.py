"""The syntax that only the infix parser makes."""

from ...core import Span
from ...signatures import Operation
from .._shared import Compound, List, Sexp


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


class MinusFirst(Sexp):
    """``(- a b)``, with both of its readings: ``-(a b)`` and ``a - b``."""

    __slots__ = ("difference", "negation", "operands")

    def __init__(self, operands: list[Sexp], negation: Sexp, difference: Sexp, span: Span) -> None:
        self.operands = operands
        self.negation = negation
        self.difference = difference
        self.span = span


class Definition(Sexp):
    """A ``let`` or a ``letrec`` without a body. Each binding is a list of a name and a value."""

    __slots__ = ("bindings", "following", "is_recursive")

    def __init__(
        self, bindings: list[List], is_recursive: bool, following: "Definition | None", span: Span
    ) -> None:
        self.bindings = bindings
        self.is_recursive = is_recursive
        self.following = following
        """The definition after its ``in``."""
        self.span = span
