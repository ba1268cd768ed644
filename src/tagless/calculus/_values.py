"""Terms as values, so that data can hold them, and values as terms."""

from collections.abc import Sequence
from typing import NamedTuple, final

from ..algebras import CONS, COUNTED, INL, INR, RECORD, TUPLE
from ..core import Pair, Primitive, Procedure, Product, Sum, Term, Value
from ..lowering import build
from ..runtime import Counted, Delayed, Record, parts


@final
class Lambda(Procedure):
    """A function as a value: just its term."""

    __slots__ = ("term",)

    def __init__(self, term: Term) -> None:
        self.term = term


@final
class Suspended(Delayed):
    """A term that is not evaluated yet, in the place of a value."""

    __slots__ = ("term",)

    def __init__(self, term: Term) -> None:
        self.term = term


class Construction(NamedTuple):
    """The call that makes a piece of data."""

    constructor: Primitive
    operands: Sequence[Value]


def construction_of(value: Value) -> Construction | None:
    if type(value) is Pair:
        return Construction(CONS, parts(value))
    if type(value) is Product:
        return Construction(TUPLE, parts(value))
    if type(value) is Sum:
        return Construction(INL if value.is_left else INR, parts(value))
    if type(value) is Record:
        return Construction(RECORD, [part for field in value.items() for part in field])
    if type(value) is Counted:
        return Construction(COUNTED, (value.count, value.curried))
    return None


def quoted(value: Value) -> Term:
    """A value as a term."""
    return value.term if type(value) is Suspended else build("quote", value)


def unquoted(term: Term) -> Value:
    """A term as a value, which is delayed unless the term is a quotation."""
    return term.args[0] if term.name == "quote" else Suspended(term)


def opened(term: Term) -> Term:
    """A quoted function or piece of data, one level of it written as the term that makes it."""
    if term.name != "quote":
        return term
    (value,) = term.args
    if type(value) is Lambda:
        return value.term
    if construction := construction_of(value):
        operands = [quoted(operand) for operand in construction.operands]
        return build("prim", construction.constructor, operands)
    return term
