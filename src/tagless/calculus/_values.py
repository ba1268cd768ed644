"""Terms as values, so that data can hold them, and values as terms."""

from collections.abc import Sequence
from typing import final

from ..algebras import CONS, COUNTED, INL, INR, RECORD, TUPLE
from ..core import Pair, Primitive, Procedure, Product, Sum, Term, Value
from ..lowering import build
from ..runtime import Counted, Delayed, Record, parts


@final
class Lambda(Procedure):
    __slots__ = ("term",)

    def __init__(self, term: Term) -> None:
        self.term = term


@final
class Suspended(Delayed):
    __slots__ = ("term",)

    def __init__(self, term: Term) -> None:
        self.term = term


def construction_of(value: Value) -> tuple[Primitive, Sequence[Value]] | None:
    """The primitive that makes a piece of data, with its operands."""
    if type(value) is Sum:
        return INL if value.is_left else INR, parts(value)
    if type(value) is Pair or type(value) is Product:
        return CONS if type(value) is Pair else TUPLE, parts(value)
    if type(value) is Record:
        return RECORD, [part for field in value.items() for part in field]
    return (COUNTED, (value.count, value.curried)) if type(value) is Counted else None


def quoted(value: Value) -> Term:
    return value.term if type(value) is Suspended else build("quote", value)


def opened(term: Term) -> Term:
    """A quoted function or piece of data, one level of it written as the term that makes it."""
    if term.name != "quote":
        return term
    (value,) = term.args
    if type(value) is Lambda:
        return value.term
    if construction := construction_of(value):
        return build("prim", construction[0], tuple(map(quoted, construction[1])))
    return term
