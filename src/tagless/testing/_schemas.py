"""Typing rules, read backwards: which operations can give a term of a wanted type?"""

from collections.abc import Iterator
from typing import NamedTuple, TypeAlias

from ..core import Primitive, Type
from ..signatures import Operation, Role
from ..typelang import INT

Solution: TypeAlias = dict[str, Type]
"""What the type variables of a schema stand for, as far as that is known."""


class Schema(NamedTuple):
    """An operation, or a primitive, with the types of its result and its parameters."""

    source: Operation | Primitive
    result: Type
    parameters: tuple[Type | None, ...]
    """``None`` for a parameter that is data."""

    def parameter(self, position: int) -> Type:
        return self.parameters[position] or INT


def typing_of(op: Operation) -> tuple[str, dict[str, str]] | None:
    """The types of its result, and of its parameters by name, as ``@typed`` gave them.

    An override that states no rule is generated as what it overrides.
    """
    for earlier in op.lineage():
        if earlier.typing:
            result, given = earlier.typing
            renamed = dict(zip(earlier.positions, op.positions, strict=True))
            return result, {renamed[name]: text for name, text in given.items() if name in renamed}
    return None


def schema_of(source: Operation | Primitive) -> Schema:
    """What gives no rule is taken to work on integers."""
    if isinstance(source, Primitive):
        return _primitive_schema(source)
    result, given = typing_of(source) or ("int", {})
    types = [
        None if parameter.role is Role.DATA else Type.parse(given.get(parameter.name, "int"))
        for parameter in source.parameters
    ]
    return Schema(source, Type.parse(result), tuple(types))


def _primitive_schema(primitive: Primitive) -> Schema:
    if not primitive.type:
        return Schema(primitive, INT, (INT,) * primitive.arity)
    result = Type.parse(primitive.type)
    operands = []
    for _ in range(primitive.arity):
        operand, result = result.arguments
        operands.append(operand)
    return Schema(primitive, result, tuple(operands))


def match(pattern: Type, wanted: Type, solution: Solution) -> bool:
    """Whether ``pattern`` can be made into ``wanted``. What that takes is added to ``solution``."""
    if pattern.is_variable:
        return solution.setdefault(pattern.name, wanted) == wanted
    if pattern.name != wanted.name:
        return False
    pairs = zip(pattern.arguments, wanted.arguments, strict=True)
    return all(match(inner, inner_wanted, solution) for inner, inner_wanted in pairs)


def fill(pattern: Type, solution: Solution) -> Type:
    if pattern.is_variable:
        return solution[pattern.name]
    return Type(pattern.name, *(fill(argument, solution) for argument in pattern.arguments))


def parts_of(type_: Type) -> Iterator[Type]:
    yield type_
    for argument in type_.arguments:
        yield from parts_of(argument)


def needed_types(schema: Schema) -> list[Type]:
    """The types of its parameters, and all their parts."""
    return [part for type_ in schema.parameters if type_ for part in parts_of(type_)]


def is_constructor(schema: Schema) -> bool:
    """Whether it makes its type from smaller types alone, so that using it always ends."""
    if schema.result.is_variable:
        return False
    _, *smaller = parts_of(schema.result)
    return all(type_ in smaller for type_ in schema.parameters if type_)


def stored_variables(schema: Schema) -> set[str]:
    """The variables that stand for the contents of a box."""
    types = [*parts_of(schema.result), *needed_types(schema)]
    return {type_.arguments[0].name for type_ in types if type_.name == "ref"}


def arrow(*types: Type) -> Type:
    """The type of a curried function. The last of ``types`` is its result."""
    *parameters, result = types
    for parameter in reversed(parameters):
        result = Type("->", parameter, result)
    return result
