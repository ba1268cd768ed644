"""Typing rules, read backwards: which operations can give a term of a wanted type?"""

from collections.abc import Iterator
from typing import NamedTuple

from ..core import Primitive, Type
from ..signatures import Operation, Role

INT, BOOL, UNIT = Type("int"), Type("bool"), Type("unit")


class Schema(NamedTuple):
    """An operation, or a primitive, with the types of its result and its parameters."""

    source: Operation | Primitive
    result: Type
    parameters: tuple[Type | None, ...]


def typing_of(op: Operation) -> tuple[str, dict[str, str]] | None:
    """An override that states no rule is generated as what it overrides."""
    for link in op.lineage():
        if link.typing:
            result, given = link.typing
            names = dict(zip(link.positions, op.positions, strict=True))
            return result, {names[name]: text for name, text in given.items() if name in names}
    return None


def schema_of(source: Operation | Primitive) -> Schema:
    """An operation that gives no rule is taken to work on integers."""
    if isinstance(source, Primitive):
        result, operands = Type.parse(source.type or "int"), []
        for _ in range(source.arity):
            operand, result = result.arguments if source.type else (INT, INT)
            operands.append(operand)
        return Schema(source, result, tuple(operands))
    outcome, given = typing_of(source) or ("int", {})
    types = [
        None if p.role is Role.DATA else Type.parse(given.get(p.name, "int"))
        for p in source.parameters
    ]
    return Schema(source, Type.parse(outcome), tuple(types))


def match(pattern: Type, wanted: Type, found: dict[str, Type]) -> bool:
    if pattern.is_variable:
        return found.setdefault(pattern.name, wanted) == wanted
    return pattern.name == wanted.name and all(
        match(*pair, found) for pair in zip(pattern.arguments, wanted.arguments, strict=True)
    )


def fill(pattern: Type, found: dict[str, Type]) -> Type:
    if pattern.is_variable:
        return found[pattern.name]
    return Type(pattern.name, *(fill(argument, found) for argument in pattern.arguments))


def parts_of(type_: Type) -> Iterator[Type]:
    yield type_
    for argument in type_.arguments:
        yield from parts_of(argument)


def is_constructor(schema: Schema) -> bool:
    """Whether it makes its type from smaller types alone, so that using it always ends."""
    smaller = list(parts_of(schema.result))[1:]
    needed = [type_ for type_ in schema.parameters if type_]
    return not schema.result.is_variable and all(type_ in smaller for type_ in needed)


def stored_variables(schema: Schema) -> set[str]:
    """The variables that stand for the contents of a box."""
    types = [part for t in (schema.result, *schema.parameters) if t for part in parts_of(t)]
    return {part.arguments[0].name for part in types if part.name == "ref"}


def arrow(*types: Type) -> Type:
    return types[0] if len(types) == 1 else Type("->", types[0], arrow(*types[1:]))
