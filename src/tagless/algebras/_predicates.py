from collections.abc import Callable
from typing import Protocol

from ..core import (
    ANY,
    NUMBER,
    STRING,
    Box,
    Builtin,
    Procedure,
    Symbol,
    Value,
    equal,
    primitives,
    same,
)
from ._carrier import T
from ._operands import ANY_SURFACE
from ._primitives import Primitives


def predicate(name: str, holds: Callable[[Value], bool], type: str = "'a -> bool") -> Builtin:
    return Builtin(name, [ANY_SURFACE], holds, type, total=True)


EQUAL = Builtin("equal?", [ANY, ANY], equal, "'a -> 'a -> bool", total=True)
SAME = Builtin("eq?", [ANY_SURFACE, ANY_SURFACE], same, "'a -> 'a -> bool", total=True)


@primitives(
    EQUAL,
    SAME,
    predicate("not", lambda value: value is False, "bool -> bool"),
    predicate("number?", NUMBER.accepts),
    predicate("boolean?", lambda value: type(value) is bool),
    predicate("symbol?", lambda value: type(value) is Symbol),
    predicate("string?", STRING.accepts),
    predicate("box?", lambda value: isinstance(value, Box)),
    predicate("procedure?", lambda value: isinstance(value, Procedure)),
)
class Predicates(Primitives[T], Protocol[T]):
    """``not``, equality, and tests for the kind of a value."""
