"""One class for an engine, made of the classes that a language carries."""

from abc import ABCMeta
from functools import cache
from typing import TypeVar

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
    found = carried(language, default) if given is default else Carried()
    return mixed(language, found, given)


def mixed(language: type | None, found: Carried, base: type[A]) -> type[A]:
    """One class with the methods of all. ``base`` has the rest."""
    if language is None or (not found.classes and is_ours(base)):
        return base
    plain_base: type = base  # mypy does not see that a `type[A]` can be hashed
    return _mixed(language, found, plain_base)


@cache
def _mixed(language: type, found: Carried, base: type) -> type:
    owners = _owners(language, found, base)
    restored = _helpers(language, base)
    if found.borrowed:
        restored |= _methods_left_to(base, owners)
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
    whole = type(bases[0].__name__, bases, namespace)
    if isinstance(whole, ABCMeta):
        whole.__abstractmethods__ = frozenset()  # a form that is still missing is refused by name
    return whole


def _owners(language: type, found: Carried, base: type) -> dict[Operation, type | None]:
    """For each form that a user's class has a method for, whose is used, if anybody's."""
    owners: dict[Operation, type | None] = {}
    for form in composition(language).all_forms:
        for op in form.lineage():
            having = [algebra for algebra in found.classes if users_method_for(algebra, op)]
            claims = []
            for algebra in having:
                may_give_it = needs_a_method(op) or algebra not in found.borrowed
                owner = owner_of(algebra, op)
                if may_give_it and owner is not None:
                    claims.append((owner, op.name, owner))
            if claims:
                owners[op.declaration] = settled(language, "clause for", claims)[op.name]
            elif having:
                owners[op.declaration] = owner_of(base, op)
    return owners


def _helpers(language: type, base: type) -> dict[str, object]:
    """A form may be called as one of our helpers is. Our own methods must still find the helper."""
    users_forms = {op.name for op in composition(language).all_forms} - OPERATIONS.keys()
    helpers = {}
    for owner in filter(is_ours, reversed(base.__mro__)):
        for name in users_forms & vars(owner).keys():
            helpers[name] = vars(owner)[name]
    return helpers


def _methods_left_to(base: type, owners: dict[Operation, type | None]) -> dict[str, object]:
    """The methods of ``base`` that a borrowed class would override."""
    return {
        op.name: vars(owner)[op.name]
        for op, owner in owners.items()
        if owner is not None and owner in base.__mro__
    }
