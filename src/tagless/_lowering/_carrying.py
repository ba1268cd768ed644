"""The evaluators, compilers and typing rules that a language carries with it.

A language carries the subclasses of our algebras that are in the modules of its features and are
written for them. Nothing is registered, so importing a feature is enough.
"""

import sys
from collections.abc import Iterator
from functools import cache
from typing import Any, NamedTuple, TypeVar, cast

from ..core._attachments import attached, is_ours
from ..core._clashes import settled
from ..core._composition import composition
from ..core._declaring import declared_by
from ..core._methods import Interpretation, owner_of, users_method_for
from ..core._signature import Operation
from ._terms import OPERATIONS

A = TypeVar("A", bound=Interpretation)


def users_features(subject: type) -> list[type]:
    return [c for c in subject.__mro__ if vars(c).get("_is_protocol") and _is_users(c)]


def _is_users(subject: type) -> bool:
    is_standard = subject.__module__ in ("typing", "typing_extensions", "builtins")
    return not (is_standard or is_ours(subject))


def _home(subject: type) -> tuple[str, str]:
    """The module, and the function or class, that it was defined in."""
    return subject.__module__, subject.__qualname__.rpartition(".")[0]


def _descendants(subject: type) -> Iterator[type]:
    children: list[type] = type.__subclasses__(subject)
    for child in children:
        yield child
        yield from _descendants(child)


def neighbours(language: type, base: type[A]) -> list[type[A]]:
    """The user's subclasses of ``base`` beside the language's features; later ones first."""
    own = [c for c in language.__mro__ if _is_users(c)]
    homes = {_home(c) for c in own}
    found: dict[object, type] = {}
    for feature in reversed(own):
        module = vars(sys.modules[feature.__module__]) if feature.__module__ in sys.modules else {}
        found |= {member: member for member in list(module.values()) if isinstance(member, type)}
        if module.get(feature.__qualname__) is not feature:  # it was defined in a function
            found |= {(_home(c), c.__name__): c for c in _descendants(feature) if _home(c) in homes}
    classes = dict.fromkeys(reversed(found.values()))
    return [c for c in classes if base in c.__mro__ and _is_users(c)]


def _gives_a_new_form(algebra: type, language: type) -> bool:
    """Whether it has a method for a form of the user's that has no other meaning."""
    inherited = users_features(algebra)
    return any(
        users_method_for(algebra, op) and (op.feature in inherited or not inherited)
        for op in composition(language).all_forms
        if not op.kind and op.sugar is None
    )


def _is_written_for(algebra: type, language: type) -> bool:
    """One that is for a larger language may change our forms in ways that this one must not."""
    inherited = users_features(algebra)
    if not inherited:
        return _gives_a_new_form(algebra, language)
    return all(f in language.__mro__ or not _is_a_feature(f) for f in inherited)


def _is_a_feature(protocol: type) -> bool:
    return any(declared_by(base).operations for base in protocol.__mro__)


class Carried(NamedTuple):
    """Classes in the order of precedence. The ``borrowed`` give only the forms that we lack."""

    classes: tuple[type, ...] = ()
    borrowed: tuple[type, ...] = ()


def carried(language: type | None, base: type[A]) -> Carried:
    if language is None:
        return Carried()
    nearby = neighbours(language, base)
    adopted = [algebra for _, algebra in attached(language, "algebras") if algebra in nearby]
    own = [c for c in nearby if c in adopted or _is_written_for(c, language)]
    lacking = [
        op
        for op in composition(language).all_forms
        if not (op.kind or op.sugar or any(users_method_for(c, op) for c in own))
    ]
    borrowed = [
        c
        for c in nearby
        if any(op.feature in c.__mro__ and users_method_for(c, op) for op in lacking)
    ]
    classes = [*own, *borrowed]
    last = [c for c in classes if not any(c in other.__mro__[1:] for other in classes)]
    return Carried(tuple(last), tuple(borrowed))


def strays(language: type, base: type[A]) -> list[type[A]]:
    """The algebras in the language's own module that do not say which language they are for."""
    used = carried(language, base).classes
    return [
        algebra
        for algebra in neighbours(language, base)
        if algebra.__module__ == language.__module__
        and not users_features(algebra)
        and not any(algebra in other.__mro__ for other in used)
    ]


def mixed(language: type | None, found: Carried, base: type[A]) -> type[A]:
    """One class with the methods of all. ``base`` has the rest."""
    if language is None or (not found.classes and is_ours(base)):
        return base
    plain_base: type = base
    return _mixed(language, *found, plain_base)


@cache
def _mixed(
    language: type, classes: tuple[type, ...], borrowed: tuple[type, ...], base: type
) -> type:
    forms = composition(language).all_forms
    owners: dict[Operation, type] = {}
    for op in (link.declaration for form in forms for link in form.lineage()):
        claims = [
            (owner, op.name, owner)
            for algebra in classes
            if not (op.kind and algebra in borrowed)
            if (owner := owner_of(algebra, op)) and not is_ours(owner)
        ]
        if claims:
            owners[op] = settled(language, "clause for", claims)[op.name]
    # A form may be called as one of our helpers is. Our own methods must still find the helper.
    wanted = {op.name for op in forms if not op.kind} - OPERATIONS.keys()
    if borrowed:
        wanted |= {op.name for op in forms if op.kind and op.declaration not in owners}
    ours = [owner for owner in reversed(base.__mro__) if is_ours(owner)]
    helpers = {name: vars(owner)[name] for owner in ours for name in wanted & vars(owner).keys()}
    if not (classes or helpers):
        return base
    name = (classes or (base,))[0].__name__
    bases = classes if any(base in c.__mro__ for c in classes) else (*classes, base)
    whole: Any = type(name, bases, {**helpers, "_chosen_owners": owners, "__module__": __name__})
    whole.__abstractmethods__ = frozenset()  # a form that is still missing is refused by name
    return cast("type", whole)


def algebra_for(language: type | None, given: type[A], default: type[A]) -> type[A]:
    """The class that an engine was given, or else ``default`` with what the language carries."""
    return mixed(language, carried(language, default) if given is default else Carried(), given)
