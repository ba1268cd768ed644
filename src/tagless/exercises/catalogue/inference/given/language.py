"""The expressions of a small ML, and the schemes of its built-in functions."""

from collections.abc import Mapping
from dataclasses import dataclass
from functools import reduce
from itertools import count
from typing import TypeAlias

from tagless import Term, parse
from tagless.core import Type


@dataclass(frozen=True)
class Num:
    value: int


@dataclass(frozen=True)
class Bool:
    value: bool


@dataclass(frozen=True)
class Var:
    name: str


@dataclass(frozen=True)
class Fun:
    parameter: str
    body: "Expr"


@dataclass(frozen=True)
class App:
    function: "Expr"
    argument: "Expr"


@dataclass(frozen=True)
class If:
    condition: "Expr"
    then: "Expr"
    otherwise: "Expr"


@dataclass(frozen=True)
class Let:
    name: str
    value: "Expr"
    body: "Expr"


@dataclass(frozen=True)
class LetRec:
    name: str
    function: "Expr"
    body: "Expr"


Expr: TypeAlias = Num | Bool | Var | Fun | App | If | Let | LetRec


@dataclass(frozen=True)
class Scheme:
    """``∀'a. 'a -> int`` is ``Scheme(frozenset({"'a"}), Type.parse("'a -> int"))``."""

    quantified: frozenset[str]
    type: Type


Environment: TypeAlias = Mapping[str, Scheme]

INT = Type("int")
BOOL = Type("bool")
_numbers = count(1)


def fresh_variable() -> Type:
    """A type variable that is in no other type yet."""
    return Type(f"'t{next(_numbers)}")


def scheme(quantified: str, type_: str) -> Scheme:
    return Scheme(frozenset(quantified.split()), Type.parse(type_))


PRELUDE: Environment = {
    "+": scheme("", "int -> int -> int"),
    "tuple": scheme("'a 'b", "'a -> 'b -> 'a * 'b"),
    "fst": scheme("'a 'b", "'a * 'b -> 'a"),
    "snd": scheme("'a 'b", "'a * 'b -> 'b"),
    "box": scheme("'a", "'a -> 'a ref"),
    "unbox": scheme("'a", "'a ref -> 'a"),
    "set-box!": scheme("'a", "'a ref -> 'a -> unit"),
}
_WORDS = {"add": "+", "pair": "tuple", "set_box": "set-box!"}


def read(text: str) -> Expr:
    """Functions and calls with several arguments are curried."""
    return _expression(parse(text))


def _expression(term: Term) -> Expr:
    parts = [_expression(child) for child in term.children]
    match term:
        case Term("num", (value,)):
            return Num(value)
        case Term("boolean", (value,)):
            return Bool(value)
        case Term("var", (name,)):
            return Var(name)
        case Term("fun", (parameter, _)):
            return Fun(parameter, *parts)
        case Term("funs", (parameters, _)):
            return reduce(lambda body, name: Fun(name, body), reversed(parameters), parts[0])
        case Term("app" | "apps"):
            return reduce(App, parts)
        case Term("if_"):
            return If(*parts)
        case Term("let", (name, _, _)):
            return Let(name, *parts)
        case Term("letrec", ((name,), _, _)):
            return LetRec(name, *parts)
    word = _WORDS.get(term.name, term.name)
    if word not in PRELUDE:
        raise ValueError(f"this language has no {word}")
    return reduce(App, [Var(word), *parts])
