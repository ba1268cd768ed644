from abc import abstractmethod
from collections.abc import Callable
from fractions import Fraction
from typing import Any, Protocol, TypeAlias

from ..core import (
    NIL,
    NUMBER,
    STRING,
    DomainError,
    Kind,
    Pair,
    Runtime,
    Symbol,
    Value,
    primitives,
    sexp,
    typed,
)
from ..runtime import STORED, Builtin, Datum, Demand, Text, make_list, number_text, split_list
from ._carrier import T
from ._predicates import predicate
from ._primitives import Primitives

Constant: TypeAlias = bool | int | Fraction | str | Datum | None

A_PAIR = Kind("a pair", lambda value: type(value) is Pair or value is NIL)
A_LIST = Kind("a list", lambda value: split_list(value)[1] is NIL, Demand.SPINE)
_APPENDED = Kind("a list", STORED.accepts, Demand.SPINE)


def _selector(name: str, half: str) -> Builtin:
    def empty() -> Value:
        raise DomainError(f"{name}: expected a pair, found the empty list")

    select: Callable[[Any], Value] = (
        (lambda pair: empty() if pair is NIL else pair.car)
        if half == "car"
        else (lambda pair: empty() if pair is NIL else pair.cdr)
    )
    return Builtin(name, [A_PAIR], select, "'a list -> 'a" + " list" * (half == "cdr"))


def _append(runtime: Runtime, *lists: Value) -> Value:
    copied: list[Value] = []
    for front in lists[:-1]:
        A_LIST.check("append", front)
        copied += split_list(front)[0]
        runtime.check_size(len(copied))
    return make_list(copied, lists[-1] if lists else NIL)


CONS = Builtin("cons", [STORED, STORED], Pair, "'a -> 'a list -> 'a list", total=True)
CAR, CDR = _selector("car", "car"), _selector("cdr", "cdr")
IS_NULL = predicate("null?", lambda value: value is NIL, "'a list -> bool")
LIST = Builtin(
    "list", [], lambda *xs: make_list(xs), "'a -> 'a -> 'a list", rest=STORED, total=True
)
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
    _selector("first", "car"),
    _selector("rest", "cdr"),
    predicate("empty?", lambda value: value is NIL, "'a list -> bool"),
    predicate("pair?", lambda value: type(value) is Pair, "'a list -> bool"),
    Builtin("length", [A_LIST], lambda xs: len(split_list(xs)[0]), "'a list -> int"),
    Builtin(
        "reverse", [A_LIST], lambda xs: make_list(split_list(xs)[0][::-1]), "'a list -> 'a list"
    ),
    Builtin("number->string", [NUMBER], lambda n: Text(number_text(n)), "int -> string"),
    Builtin("string-length", [STRING], len, "string -> int", total=True),
    Builtin(
        "string-append", [], lambda *s: Text("".join(s)), "string -> string -> string", rest=STRING
    ),
)
class Lists(Primitives[T], Protocol[T]):
    """Lists, symbols and strings."""

    @abstractmethod
    @sexp("(#%constant datum)")
    def quote(self, datum: Constant, /) -> T: ...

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
