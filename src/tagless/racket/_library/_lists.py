"""Pairs and lists. `lists.rkt` has the functions that call a function."""

from ...core import NIL, DomainError, Pair, Runtime, Value, equal, make_list
from .._data import ANYTHING, LIST, NATURAL, PAIR, is_list, items_of
from .._expanding import RACKET, Constant

RACKET.add("null", Constant(NIL))
RACKET.function("cons", ANYTHING, ANYTHING, total=True)(Pair)
RACKET.function("car", PAIR)(lambda pair: pair.car)
RACKET.function("cdr", PAIR)(lambda pair: pair.cdr)
RACKET.function("null?", ANYTHING, total=True)(lambda value: value is NIL)
RACKET.function("pair?", ANYTHING, total=True)(lambda value: type(value) is Pair)
RACKET.function("list?", ANYTHING, total=True)(is_list)
RACKET.function("list", rest=ANYTHING, total=True)(lambda *items: make_list(items))
RACKET.function("length", LIST)(lambda whole: len(items_of(whole)))
RACKET.function("not", ANYTHING, total=True)(lambda value: value is False)
RACKET.function("equal?", ANYTHING, ANYTHING)(equal)


@RACKET.function("list-ref", PAIR, NATURAL)
def _list_ref(whole: Value, index: int) -> Value:
    for _ in range(index):
        if type(whole) is not Pair:
            break
        whole = whole.cdr
    if type(whole) is not Pair:
        raise DomainError("list-ref: index too large for list")
    return whole.car


@RACKET.function("append", rest=ANYTHING, effect=True)
def _append(runtime: Runtime, *lists: Value) -> Value:
    copied: list[Value] = []
    for front in lists[:-1]:
        LIST.check("append", front)
        copied += items_of(front)
        runtime.check_size(len(copied))
    return make_list(copied, lists[-1] if lists else NIL)
