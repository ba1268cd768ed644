"""Building and recognising terms of the bundled features."""

from collections.abc import Sequence
from fractions import Fraction
from functools import cache
from typing import NamedTuple, Protocol, TypeVar

from ..algebras import Choice
from ..core import NIL, Primitive, Span, Symbol, Term, Value, query, signature
from ..runtime import exact
from ..signatures import Operation
from ..textbook import Full

T = TypeVar("T")


class Bundled(Full[T], Choice[T], Protocol[T]):
    """Every feature that we ship."""


OPERATIONS = signature(Bundled).operations
"""Their operations, by name."""

_LITERAL_OF_TYPE: dict[type, str] = {bool: "boolean", int: "num", str: "string"}
_LITERALS = {"quote", "num", "boolean", "string", "symbol", "nil", "void"}
_INERT = _LITERALS | {"fun", "funs", "typed_fun", "builtin"}


def is_bundled(op: Operation) -> bool:
    """Whether it is one of those that every engine knows."""
    return OPERATIONS.get(op.name) is op.declaration


def build(name: str, *args: object, span: Span | None = None) -> Term:
    """A node of the operation of ours that is called ``name``."""
    op = OPERATIONS[name]
    if op.has_sequences:
        args = tuple([tuple(arg) if type(arg) is list else arg for arg in args])
    return Term(op, args, span)


class Definition(NamedTuple):
    name: str
    value: Term


def after_definitions(definitions: Sequence[Definition], term: Term) -> Term:
    """``term`` in the scope of ``definitions``. If it is a file, it stays one."""
    if not definitions:
        return term
    names, values = zip(*definitions, strict=True)
    if term.op.kind == "module":
        own_names, own_values, body = term.args
        return Term(term.op, (names + own_names, values + own_values, body), term.span)
    return build("letrec", names, values, term, span=term.span)


@cache
def _operations_by_primitive() -> dict[int, Operation]:
    """By the ``id`` of the primitive behind each, since a user's may have the same name."""
    from ..primitives import BUILTINS  # slow to import, and rarely needed

    functions = [op for op in OPERATIONS.values() if op.is_function]
    return {id(BUILTINS[op.keyword]): op for op in functions if op.keyword in BUILTINS}


def call_of(primitive: Primitive, operands: Sequence[Term], span: Span | None = None) -> Term:
    """The term that the reader gives for a call of ``primitive``: ``add`` for ``+``, and so on."""
    op = _operations_by_primitive().get(id(primitive))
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
    if value is None:
        return build("void", span=span)
    if value is NIL:
        return build("nil", span=span)
    if isinstance(value, Fraction):
        return build("ratio", value.numerator, value.denominator, span=span)
    if isinstance(value, Symbol):
        return build("symbol", value.name, span=span)
    return build(_LITERAL_OF_TYPE.get(type(value), "quote"), value, span=span)


def literal_value(term: Term) -> tuple[Value, ...]:
    """The value of a literal, as the one item of a tuple. For any other term that is empty."""
    if not term.op.kind:  # a user's form may have the name of one of ours
        return ()
    match term:
        case Term("quote" | "num" | "boolean" | "string", (value,)):
            return (value,)
        case Term("symbol", (name,)):
            return (Symbol(name),)
        case Term("ratio", (numerator, denominator)) if denominator:
            return (exact(Fraction(numerator, denominator)),)
        case Term("nil", ()):
            return (NIL,)
        case Term("void", ()):
            return (None,)
    return ()
