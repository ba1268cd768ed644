"""One class for an engine, made of the classes that a language carries."""

from functools import cache
from typing import Any, TypeVar, cast

from ..base import is_ours, settled
from ..signatures import (
    Carried,
    Interpretation,
    Operation,
    carried,
    composition,
    needs_a_method,
    owner_of,
    users_method_for,
)
from ._terms import OPERATIONS

A = TypeVar("A", bound=Interpretation)


def algebra_for(language: type | None, given: type[A], default: type[A]) -> type[A]:
    """The class that an engine was given, or else ``default`` with what the language carries."""
    return mixed(language, carried(language, default) if given is default else Carried(), given)


def mixed(language: type | None, found: Carried, base: type[A]) -> type[A]:
    """One class with the methods of all. ``base`` has the rest."""
    if language is None or (not found.classes and is_ours(base)):
        return base
    plain_base: type = base
    return _mixed(language, found, plain_base)


@cache
def _mixed(language: type, found: Carried, base: type) -> type:
    owners = _owners(language, found, base)
    restored = _restored(language, owners, base) if found.borrowed else _helpers(language, base)
    if not (found.classes or restored):
        return base
    has_base = any(base in algebra.__mro__ for algebra in found.classes)
    bases = found.classes if has_base else (*found.classes, base)
    namespace = {
        **restored,
        "_chosen_owners": owners,
        "_carried": found.classes,
        "__module__": __name__,
    }
    whole: Any = type(bases[0].__name__, bases, namespace)
    whole.__abstractmethods__ = frozenset()  # a form that is still missing is refused by name
    return cast("type", whole)


def _owners(language: type, found: Carried, base: type) -> dict[Operation, type | None]:
    """For each form that a user's class has a method for, whose is used, if anybody's."""
    owners: dict[Operation, type | None] = {}
    for op in (link for form in composition(language).all_forms for link in form.lineage()):
        having = [algebra for algebra in found.classes if users_method_for(algebra, op)]
        allowed = [c for c in having if needs_a_method(op) or c not in found.borrowed]
        claims = [(owner, op.name, owner) for c in allowed if (owner := owner_of(c, op))]
        if claims:
            owners[op.declaration] = settled(language, "clause for", claims)[op.name]
        elif having:
            owners[op.declaration] = owner_of(base, op)
    return owners


def _helpers(language: type, base: type) -> dict[str, object]:
    """A form may be called as one of our helpers is. Our own methods must still find the helper."""
    names = {op.name for op in composition(language).all_forms} - OPERATIONS.keys()
    ours = [owner for owner in reversed(base.__mro__) if is_ours(owner)]
    return {name: vars(owner)[name] for owner in ours for name in names & vars(owner).keys()}


def _restored(
    language: type, owners: dict[Operation, type | None], base: type
) -> dict[str, object]:
    """The helpers, and the methods of ours that a borrowed class would override."""
    kept = {op.name: vars(c)[op.name] for op, c in owners.items() if c and c in base.__mro__}
    return _helpers(language, base) | kept
