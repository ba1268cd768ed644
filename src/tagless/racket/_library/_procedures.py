"""Procedures as values, and several results. `procedures.rkt` has those that call them."""

from functools import partial

from ...algebras import CALLEE, COUNTED, NAMED, PRINT
from ...core import Counted, OperandError, Value, make_list
from ...runtime import ANY_NUMBER, Native, Variadic, is_procedure
from .. import _calling as calling
from .._data import (
    ANYTHING,
    LIST,
    NATURAL,
    PROCEDURE,
    Results,
    Struct,
    StructType,
    is_instance,
    items_of,
    results,
)
from .._expanding import RACKET
from .._features import IS_TRUE
from .._forms import checked_instance
from ._arguments import arity_of_procedure

for _primitive in (*calling.ALL, IS_TRUE):
    RACKET.add_primitive(_primitive)
for _primitive in (CALLEE, COUNTED, NAMED, PRINT):  # which other features store in a pickle
    RACKET.add(_primitive.name, _primitive)

RACKET.function("procedure?", ANYTHING, total=True)(is_procedure)
RACKET.function("values", rest=ANYTHING, total=True)(results)
RACKET.function("identity", ANYTHING, total=True)(lambda value: value)
RACKET.function("void", rest=ANYTHING, total=True)(lambda *_: None)


@RACKET.function("#%results", LIST)
def _from_list(items: Value) -> Value:
    return results(*items_of(items))


@RACKET.function("#%results->list", ANYTHING)
def _to_list(value: Value) -> Value:
    return make_list(value.items if type(value) is Results else [value])


@RACKET.function("#%spread-last", ANYTHING, LIST)
def _spread_last(first: Value, others: Value) -> Value:
    """The arguments of ``apply``, whose last one is a list of more."""
    *front, last = first, *items_of(others)
    LIST.check("apply", last)
    return make_list(front, last)


RACKET.function("void?", ANYTHING, total=True)(lambda value: value is None)
RACKET.function("procedure-arity-includes?", PROCEDURE, NATURAL)(
    lambda procedure, count: arity_of_procedure(procedure).allows(count)
)
_AT_LEAST = StructType("arity-at-least", None, ("value",), is_transparent=True)
RACKET.function("arity-at-least?", ANYTHING, total=True)(partial(is_instance, _AT_LEAST))
RACKET.function("arity-at-least-value", ANYTHING)(
    lambda arity: checked_instance("arity-at-least-value", _AT_LEAST, arity).items[0]
)


@RACKET.function("procedure-arity", PROCEDURE)
def _arity(procedure: Value) -> Value:
    least, most = arity_of_procedure(procedure)
    if most == ANY_NUMBER:
        return Struct(_AT_LEAST, [least])
    return least if least == most else make_list(range(least, most + 1))


@RACKET.function("#%taking-keywords", ANYTHING)
def _taking_keywords(function: Value) -> Value:
    """Keywords are passed among the arguments, so only a function of any count can take them."""
    if is_procedure(function) and arity_of_procedure(function).most != ANY_NUMBER:
        name = function.name if isinstance(function, Counted | Variadic | Native) else ""
        raise OperandError(f"{name or 'application'}: expected no argument with a keyword")
    return function


@RACKET.function("#%waits-for-more?", PROCEDURE, LIST, ANYTHING)
def _waits_for_more(procedure: Value, arguments: Value, is_first: bool) -> bool:
    """In its first call, a curried function waits unless it can take no more."""
    least, most = arity_of_procedure(procedure)
    return len(items_of(arguments)) < (most if is_first else least)
