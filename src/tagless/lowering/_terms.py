"""Building and recognising terms of the bundled features."""

from collections.abc import Sequence
from fractions import Fraction
from typing import Any, Protocol, TypeVar

from ..algebras import Choice
from ..core import NIL, Primitive, Span, Symbol, Term, Value, query, signature
from ..languages import Full
from ..runtime import Builtin, exact
from ..signatures import Operation

T = TypeVar("T")


class Bundled(Full[T], Choice[T], Protocol[T]):
    """Every feature that we ship."""


OPERATIONS = signature(Bundled).operations

_BY_KEYWORD = {op.keyword: op for op in OPERATIONS.values() if op.is_function}
_LITERALS = {"quote", "num", "boolean", "string", "symbol", "nil", "void"}
_INERT = _LITERALS | {"fun", "funs", "typed_fun", "builtin"}


def is_bundled(op: Operation) -> bool:
    """Whether it is one of those that every engine knows."""
    return OPERATIONS.get(op.name) is op.declaration


def build(name: str, *args: Any, span: Span | None = None) -> Term:
    op = OPERATIONS[name]
    if op.has_sequences:
        args = tuple([tuple(arg) if type(arg) is list else arg for arg in args])
    return Term(op, args, span)


def call_of(primitive: Primitive, operands: Sequence[Term], span: Span | None = None) -> Term:
    """The term that the reader gives for a call of ``primitive``: ``add`` for ``+``, and so on."""
    op = _BY_KEYWORD.get(primitive.name) if isinstance(primitive, Builtin) else None
    if op and len(op.parameters) == len(operands):
        return Term(op, tuple(operands), span)
    return build("prim", primitive, tuple(operands), span=span)


def as_written(term: Term) -> Term:
    """A lowered term with its literals and operators back, so that it reads as the reader's."""

    def restore(node: Term, children: list[Term]) -> Term:
        if node.op.kind == "prim":
            return call_of(node.args[0], children, node.span)
        if node.op.kind == "quote":
            return constant(node.args[0], node.span)
        return node.with_children(children)

    return query(term, restore)


def in_language(term: Term, language: type | None) -> Term:
    """A term of our forms that still knows its language, whose values print in their own way."""
    if language is None:
        return term
    op = term.op.within(language)
    op.is_final = True
    return Term(op, term.args, term.span)


def is_inert(term: Term) -> bool:
    """Whether ``term`` is a literal or a function, so that evaluating it runs no code."""
    return term.op.kind in _INERT


def constant(value: Value, span: Span | None = None) -> Term:
    """The term that the reader gives for a literal with this value."""
    if value is None or value is NIL:
        return build("void" if value is None else "nil", span=span)
    if isinstance(value, Fraction):
        return build("ratio", value.numerator, value.denominator, span=span)
    if isinstance(value, Symbol):
        return build("symbol", value.name, span=span)
    names: dict[type, str] = {bool: "boolean", int: "num", str: "string"}
    return build(names.get(type(value), "quote"), value, span=span)


def literal_value(term: Term) -> tuple[Value, ...]:
    """The value of a literal, or nothing for any other term."""
    match term if term.op.kind else None:
        case Term("quote" | "num" | "boolean" | "string", (value,)):
            return (value,)
        case Term("symbol", (name,)):
            return (Symbol(name),)
        case Term("ratio", (numerator, denominator)) if denominator:
            return (exact(Fraction(numerator, denominator)),)
        case Term("nil" | "void", ()):
            return (NIL if term.name == "nil" else None,)
    return ()
