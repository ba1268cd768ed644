from collections.abc import Sequence
from typing import TypeAlias

from tagless.core import Type

Substitution: TypeAlias = dict[str, Type]
Equation: TypeAlias = tuple[Type, Type]


def apply(substitution: Substitution, type_: Type) -> Type:
    if type_.is_variable:
        return substitution.get(type_.name, type_)
    return Type(type_.name, *(apply(substitution, part) for part in type_.arguments))


def compose(first: Substitution, second: Substitution) -> Substitution:
    return second | {name: apply(second, type_) for name, type_ in first.items()}


def occurs(variable: Type, type_: Type) -> bool:
    return variable == type_ or any(occurs(variable, part) for part in type_.arguments)


def same_constructor(left: Type, right: Type) -> bool:
    return left.name == right.name and len(left.arguments) == len(right.arguments)


def unify(equations: Sequence[Equation]) -> Substitution | None:
    found: Substitution = {}
    pending = list(equations)
    while pending:
        left, right = (apply(found, side) for side in pending.pop())
        if right.is_variable:
            left, right = right, left
        if same_constructor(left, right):  # for 'a = 'a, this leaves nothing to do
            pending += zip(left.arguments, right.arguments, strict=True)
        elif left.is_variable and not occurs(left, right):
            found = compose(found, {left.name: right})
        else:
            return None
    return found


def matching(general: Type, specific: Type) -> Substitution | None:
    found: Substitution = {}
    pending = [(general, specific)]
    while pending:
        pattern, part = pending.pop()
        if pattern.is_variable:
            if found.setdefault(pattern.name, part) != part:
                return None
        elif same_constructor(pattern, part):
            pending += zip(pattern.arguments, part.arguments, strict=True)
        else:
            return None
    return found
