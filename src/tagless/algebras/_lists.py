from abc import abstractmethod
from fractions import Fraction
from typing import Protocol, TypeAlias

from ..core import (
    NIL,
    NUMBER,
    STRING,
    Builtin,
    Datum,
    Demand,
    DomainError,
    Kind,
    Pair,
    Runtime,
    Symbol,
    Text,
    Value,
    make_list,
    number_text,
    primitives,
    sexp,
    split_list,
    typed,
)
from ._carrier import T
from ._operands import STORED
from ._predicates import predicate
from ._primitives import Primitives

Constant: TypeAlias = bool | int | Fraction | str | Datum | None


def _items(whole: Value) -> list[Value]:
    items, _ = split_list(whole)
    return items


def _is_list(value: Value) -> bool:
    _, end = split_list(value)
    return end is NIL


# The empty list has the type of a pair, so taking its head is no type error.
A_PAIR = Kind("a pair", lambda value: type(value) is Pair or value is NIL)
A_LIST = Kind("a list", _is_list, Demand.SPINE)
_APPENDED = Kind("a list", STORED.accepts, Demand.SPINE)  # `_append` checks it


def _empty(who: str) -> DomainError:
    return DomainError(f"{who}: expected a pair, found the empty list")


def _head(name: str) -> Builtin:
    def head(pair: Pair) -> Value:
        if type(pair) is not Pair:
            raise _empty(name)
        return pair.car

    return Builtin(name, [A_PAIR], head, "'a list -> 'a")


def _tail(name: str) -> Builtin:
    def tail(pair: Pair) -> Value:
        if type(pair) is not Pair:
            raise _empty(name)
        return pair.cdr

    return Builtin(name, [A_PAIR], tail, "'a list -> 'a list")


def _list(*items: Value) -> Value:
    return make_list(items)


def _reverse(whole: Value) -> Value:
    return make_list(_items(whole)[::-1])


def _string_append(*texts: str) -> Text:
    return Text("".join(texts))


def _append(runtime: Runtime, *lists: Value) -> Value:
    copied: list[Value] = []
    for front in lists[:-1]:
        A_LIST.check("append", front)
        copied += _items(front)
        runtime.check_size(len(copied))
    return make_list(copied, lists[-1] if lists else NIL)


CONS = Builtin("cons", [STORED, STORED], Pair, "'a -> 'a list -> 'a list", total=True)
CAR = _head("car")
CDR = _tail("cdr")
IS_NULL = predicate("null?", lambda value: value is NIL, "'a list -> bool")
LIST = Builtin("list", [], _list, "'a -> 'a -> 'a list", rest=STORED, total=True)
APPEND = Builtin(
    "append",
    [],
    _append,
    "'a list -> 'a list -> 'a list",
    rest=_APPENDED,
    last=STORED,  # it is shared, not copied, so it may be infinite
    effect=True,
)


@primitives(
    LIST,
    APPEND,
    _head("first"),
    _tail("rest"),
    predicate("empty?", lambda value: value is NIL, "'a list -> bool"),
    predicate("pair?", lambda value: type(value) is Pair, "'a list -> bool"),
    Builtin("length", [A_LIST], lambda whole: len(_items(whole)), "'a list -> int"),
    Builtin("reverse", [A_LIST], _reverse, "'a list -> 'a list"),
    Builtin("number->string", [NUMBER], lambda n: Text(number_text(n)), "int -> string"),
    Builtin("string-length", [STRING], len, "string -> int", total=True),
    Builtin("string-append", [], _string_append, "string -> string -> string", rest=STRING),
)
class Lists(Primitives[T], Protocol[T]):
    """Lists, symbols and strings."""

    @abstractmethod
    @sexp("(#%constant datum)")
    def quote(self, datum: Constant, /) -> T:
        """A constant, such as ``'(1 a)``."""

    @sexp("(#%string text)")
    @typed("string")
    def string(self, text: str, /) -> T:
        return self.quote(text)

    @sexp("(#%symbol name)")
    @typed("symbol")
    def symbol(self, name: str, /) -> T:
        return self.quote(Symbol(name))

    @sexp("(#%nil)")
    @typed("'a list")
    def nil(self) -> T:
        return self.quote(NIL)

    @sexp("(cons head tail)", function=True)
    @typed("'a list", head="'a", tail="'a list")
    def cons(self, head: T, tail: T, /) -> T:
        return self.prim(CONS, [head, tail])

    @sexp("(car pair)", function=True)
    @typed("'a", pair="'a list")
    def car(self, pair: T, /) -> T:
        return self.prim(CAR, [pair])

    @sexp("(cdr pair)", function=True)
    @typed("'a list", pair="'a list")
    def cdr(self, pair: T, /) -> T:
        return self.prim(CDR, [pair])

    @sexp("(null? value)", function=True)
    @typed("bool", value="'a list")
    def is_null(self, value: T, /) -> T:
        return self.prim(IS_NULL, [value])
