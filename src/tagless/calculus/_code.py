"""A pure term, prepared for the normaliser: each variable knows where to find its value."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import TypeAlias, final

from ..base import Reference
from ..core import Environment, Primitive, Term, Value, query
from ..lowering import resolve
from ._delta import Neutral


@final
@dataclass(slots=True, eq=False)
class Const:
    value: Value


@final
@dataclass(slots=True, eq=False)
class Var:
    read: Callable[[Environment], Value]


@final
@dataclass(slots=True, eq=False)
class Fun:
    parameter: str
    body: "Code"


@final
@dataclass(slots=True, eq=False)
class App:
    function: "Code"
    argument: "Code"


@final
@dataclass(slots=True, eq=False)
class If:
    condition: "Code"
    then: "Code"
    otherwise: "Code"


@final
@dataclass(slots=True, eq=False)
class Prim:
    primitive: Primitive
    operands: Sequence["Code"]


@final
@dataclass(slots=True, eq=False)
class Letrec:
    names: Sequence[str]
    values: Sequence["Code"]
    body: "Code"


Code: TypeAlias = Const | Var | Fun | App | If | Prim | Letrec


def code_of(core: Term) -> Code:
    return query(resolve(core), _translate)


def _translate(node: Term, children: list[Code]) -> Code:
    match node.name, node.args_with(children):
        case "var", [Reference() as name]:
            return Var(Environment.value_getter(name, node.span))
        case "var", _:  # a free variable stands for itself
            return Const(Neutral(node))
        case "app", [function, argument]:
            return App(function, argument)
        case "fun", [parameter, body]:
            return Fun(parameter, body)
        case "quote", [value]:
            return Const(value)
        case "let", [name, value, body]:
            return App(Fun(name, body), value)
        case "seq", _:  # the first part has no effect, so nothing needs it
            _, second = children
            return second
        case "if_", [condition, then, otherwise]:
            return If(condition, then, otherwise)
        case "prim", [primitive, operands]:
            return Prim(primitive, operands)
        case "letrec", [names, values, body]:
            return Letrec(names, values, body)
    raise AssertionError(f"lowering has left a {node.name}")
