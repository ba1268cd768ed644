"""Robinson's unification, step by step, as on the blackboard. Inference has a quicker one."""

from collections.abc import Iterable, Iterator, Sequence
from typing import Any, NamedTuple

from ..core import Type, TypeCheckError
from ._types import mapped, parts_of, short


class Solving(NamedTuple):
    """``rule`` was used on ``equation``. That leaves these equations and this substitution."""

    rule: str
    equation: tuple[Type, Type]
    remaining: list[tuple[Type, Type]]
    substitution: dict[str, Type]

    def __str__(self) -> str:
        return f"{self.rule}: {short(self.equation[0])} = {short(self.equation[1])}"


def _put(variable: str, replacement: Type, type_: Type) -> Type:
    return mapped(type_, lambda leaf: replacement if leaf.name == variable else leaf)


def solve(equations: Iterable[Sequence[Any]]) -> Iterator[Solving]:
    """Each step of solving some equations, which are pairs of types or `Constraint` objects."""
    remaining: list[tuple[Type, Type]] = [(equation[0], equation[1]) for equation in equations]
    found: dict[str, Type] = {}
    while remaining:
        (left, right), *remaining = remaining
        if left.name == right.name and not left.arguments and not right.arguments:
            rule = "delete"
        elif left.is_variable:
            if any(part.name == left.name for part in parts_of(right)):
                problem = f"{left} occurs in {short(right)}, so the type would be infinite"
                raise TypeCheckError(f"type error: {problem}")
            rule, name = "eliminate", left.name
            remaining = [(_put(name, right, a), _put(name, right, b)) for a, b in remaining]
            found = {v: _put(name, right, type_) for v, type_ in found.items()} | {name: right}
        elif right.is_variable:
            rule, remaining = "swap", [(right, left), *remaining]
        elif (left.name, len(left.arguments)) == (right.name, len(right.arguments)):
            rule = "decompose"
            remaining = [*zip(left.arguments, right.arguments, strict=True), *remaining]
        else:
            raise TypeCheckError(f"type error: expected {short(left)}, found {short(right)}")
        yield Solving(rule, (left, right), remaining, found)


def unify(left: Type, right: Type) -> dict[str, Type]:
    """The most general substitution that makes two types equal, or a `TypeCheckError`.

    >>> unify(Type.parse("'a -> int"), Type.parse("'b list -> 'b"))
    {"'a": Type.parse('int list'), "'b": Type.parse('int')}
    """
    *_, last = solve([(left, right)])
    return last.substitution
