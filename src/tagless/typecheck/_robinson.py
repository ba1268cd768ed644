"""Robinson's unification, step by step, as on the blackboard. Inference has a quicker one."""

from collections.abc import Iterable, Iterator, Sequence
from typing import Any, NamedTuple, TypeAlias

from ..core import Type, TypeCheckError
from ._types import mapped, parts_of, same_constructor, short

_Equation: TypeAlias = Sequence[Any]
"""Two types, and then perhaps more, as in a `Constraint`. Python cannot say that of a sequence."""


class Solving(NamedTuple):
    """One step of `solve`."""

    rule: str
    """``delete``, ``eliminate``, ``swap`` or ``decompose``."""
    equation: tuple[Type, Type]
    """The equation that the rule was used on."""
    remaining: list[tuple[Type, Type]]
    """The equations that are still to be solved afterwards."""
    substitution: dict[str, Type]
    """The type of each variable that has been eliminated so far."""

    def __str__(self) -> str:
        left, right = self.equation
        return f"{self.rule}: {short(left)} = {short(right)}"


def _put(replacement: Type, variable: Type, type_: Type) -> Type:
    return mapped(type_, lambda leaf: replacement if leaf.name == variable.name else leaf)


def _check_occurs(variable: Type, type_: Type) -> None:
    if any(part.name == variable.name for part in parts_of(type_)):
        problem = f"{variable} occurs in {short(type_)}, so the type would be infinite"
        raise TypeCheckError(f"type error: {problem}")


def solve(equations: Iterable[_Equation]) -> Iterator[Solving]:
    """Each step of solving some equations, which are pairs of types or `Constraint` objects.

    It raises `TypeCheckError` when it comes to an equation that has no solution.

    >>> for step in solve([(Type.parse("int list"), Type.parse("'a list"))]):
    ...     print(step)
    decompose: int list = 'a list
    swap: int = 'a
    eliminate: 'a = int
    """
    remaining: list[tuple[Type, Type]] = [(equation[0], equation[1]) for equation in equations]
    found: dict[str, Type] = {}
    while remaining:
        (left, right), *remaining = remaining
        if same_constructor(left, right) and not left.arguments:
            rule = "delete"
        elif left.is_variable:
            rule = "eliminate"
            _check_occurs(left, right)
            remaining = [(_put(right, left, a), _put(right, left, b)) for a, b in remaining]
            found = {name: _put(right, left, type_) for name, type_ in found.items()}
            found[left.name] = right
        elif right.is_variable:
            rule = "swap"
            remaining = [(right, left), *remaining]
        elif same_constructor(left, right):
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
