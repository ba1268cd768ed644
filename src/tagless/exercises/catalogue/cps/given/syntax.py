"""Expressions as data, and how to read and print them."""

from dataclasses import dataclass
from typing import TypeAlias

from tagless import Term, parse, show

Expr: TypeAlias = "Num | Var | Sub | If0 | Let | Fun | App"


@dataclass(frozen=True)
class Num:
    value: int


@dataclass(frozen=True)
class Var:
    name: str


@dataclass(frozen=True)
class Sub:
    left: Expr
    right: Expr


@dataclass(frozen=True)
class If0:
    number: Expr
    zero: Expr
    otherwise: Expr


@dataclass(frozen=True)
class Let:
    name: str
    value: Expr
    body: Expr


@dataclass(frozen=True)
class Fun:
    parameters: tuple[str, ...]
    body: Expr


@dataclass(frozen=True)
class App:
    function: Expr
    arguments: tuple[Expr, ...]


def read(text: str) -> Expr:
    return _expr_of(parse(text))


def _expr_of(term: Term) -> Expr:
    parts = [_expr_of(child) for child in term.children]
    match term:
        case Term("num", (value,)):
            return Num(value)
        case Term("var", (name,)):
            return Var(name)
        case Term("sub"):
            return Sub(*parts)
        case Term("if0"):
            return If0(*parts)
        case Term("let", (name, _, _)):
            return Let(name, *parts)
        case Term("fun", (parameter, _)):
            return Fun((parameter,), *parts)
        case Term("funs", (parameters, _)):
            return Fun(tuple(parameters), *parts)
        case Term("app" | "apps"):
            return App(parts[0], tuple(parts[1:]))
    raise ValueError(f"{show(term)} is not in the language of this exercise")


def text_of(expr: Expr) -> str:
    match expr:
        case Num(value):
            return str(value)
        case Var(name):
            return name
        case Sub(left, right):
            return f"(- {text_of(left)} {text_of(right)})"
        case If0(number, zero, otherwise):
            return f"(if0 {text_of(number)} {text_of(zero)} {text_of(otherwise)})"
        case Let(name, bound, body):
            return f"(let (({name} {text_of(bound)})) {text_of(body)})"
        case Fun(parameters, body):
            return f"(lambda ({' '.join(parameters)}) {text_of(body)})"
        case App(function, arguments):
            return f"({' '.join(map(text_of, (function, *arguments)))})"
