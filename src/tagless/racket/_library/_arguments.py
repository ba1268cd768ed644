"""What the functions that are written in Racket check first, so that an error names them."""

from ...core import Counted, Symbol, Value, make_list
from ...runtime import Arity, HostFunction, Native, Variadic
from .._data import ANYTHING, LIST, PROCEDURE, SYMBOL, complaint, items_of
from .._expanding import RACKET


def arity_of_procedure(procedure: Value) -> Arity:
    if type(procedure) is Counted:
        return Arity(procedure.count, procedure.count)
    if isinstance(procedure, Native | Variadic | HostFunction):
        return procedure.arity
    return Arity(1, 1)


@RACKET.function("#%checked-list", SYMBOL, ANYTHING, ANYTHING)
def _checked_list(who: Symbol, function: Value, whole: Value) -> Value:
    PROCEDURE.check(who.name, function)
    LIST.check(who.name, whole)
    return whole


@RACKET.function("#%rows", SYMBOL, ANYTHING, LIST)
def _rows(who: Symbol, function: Value, lists: Value) -> Value:
    """The arguments for each call: the first items of all the lists, then the second ones."""
    columns = [items_of(_checked_list(who, function, whole)) for whole in items_of(lists)]
    if len(set(map(len, columns))) > 1:
        raise complaint(f"{who.name}: all lists must have same size")
    return make_list([make_list(row) for row in zip(*columns, strict=True)])
