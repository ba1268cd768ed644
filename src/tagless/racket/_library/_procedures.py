"""Procedures as values, and several results. `procedures.rkt` has those that call them."""

from ...algebras import CALLEE, COUNTED, NAMED, PRINT
from ...core import Value, make_list
from ...runtime import is_procedure
from .. import _calling as calling
from .._data import ANYTHING, LIST, Results, items_of, results
from .._expanding import RACKET
from .._features import IS_TRUE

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
