from collections.abc import Sequence
from typing import TypeAlias

from tagless.core import Type

Substitution: TypeAlias = dict[str, Type]
Equation: TypeAlias = tuple[Type, Type]


def apply(substitution: Substitution, type_: Type) -> Type:
    raise NotImplementedError("step 1")


def compose(first: Substitution, second: Substitution) -> Substitution:
    raise NotImplementedError("step 1")


def unify(equations: Sequence[Equation]) -> Substitution | None:
    raise NotImplementedError("step 2")


def matching(general: Type, specific: Type) -> Substitution | None:
    raise NotImplementedError("step 3")
