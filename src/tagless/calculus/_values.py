"""Terms as values, so that data can hold them, and values as terms."""

from typing import final

from .._lowering import build
from ..algebras._lists import CONS
from ..algebras._products import TUPLE
from ..algebras._sums import INL, INR
from ..core import Pair, Primitive, Product, Sum, Term, Value
from ..core._delayed import Delayed
from ..core._values import Procedure, parts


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


def constructor_of(value: Value) -> Primitive | None:
    if type(value) is Sum:
        return INL if value.is_left else INR
    return CONS if type(value) is Pair else TUPLE if type(value) is Product else None


def quoted(value: Value) -> Term:
    return value.term if type(value) is Suspended else build("quote", value)


def opened(term: Term) -> Term:
    """A quoted function or piece of data, one level of it written as the term that makes it."""
    if term.name != "quote":
        return term
    (value,) = term.args
    if type(value) is Lambda:
        return value.term
    constructor = constructor_of(value)
    return build("prim", constructor, tuple(map(quoted, parts(value)))) if constructor else term
