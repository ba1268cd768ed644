"""The evaluators, compilers and typing rules that a language carries with it.

A form with no sugar gets its meaning from a subclass of one of our algebras beside its feature.
Nothing is registered, so importing the feature is enough. A method that changes a meaning is
another matter: a module may hold many interpretations, so that takes `carried_by`.
"""

import sys
from collections.abc import Callable
from typing import NamedTuple, get_origin

from ..base import Class, attached, attaching, is_users
from ._composition import composition
from ._declaring import declared_by
from ._features import has_heir, users_features
from ._interpretation import USERS_ALGEBRAS
from ._methods import users_method_for
from ._operation import Operation

HOOKS = ("primitive", "binding", "caller")
"""The helpers of an evaluator through which it can change many forms at once."""


def carried_by(feature: type) -> Callable[[Class], Class]:
    """Make an evaluator, a compiler or typing rules part of a feature, with all its overrides.

    It decorates the class, which every language with the feature then uses unasked. A class that
    only gives new forms their meaning needs this only if it is not in the feature's module.
    """

    def attach(algebra: Class) -> Class:
        if algebra not in USERS_ALGEBRAS:
            raise TypeError(f"{algebra.__name__} is no evaluator, compiler or set of typing rules")
        attaching("algebras", algebra)(get_origin(feature) or feature)
        return attaching("carriers", feature)(algebra)

    return attach


class Carried(NamedTuple):
    """The classes that a language brings to one kind of algebra."""

    classes: tuple[type, ...] = ()
    """In the order of precedence, and without those that another of them extends."""
    borrowed: tuple[type, ...] = ()
    """Those without `carried_by`. They give only the forms that have no other meaning."""


def carried(language: type | None, base: type) -> Carried:
    """The subclasses of ``base`` that ``language`` carries."""
    if language is None:
        return Carried()
    nearby = neighbours(language, base)
    if not nearby:
        return Carried()
    named = _named_algebras(language)
    whole = [algebra for algebra in nearby if algebra in named]
    lacking = [
        op
        for op in composition(language).all_forms
        if needs_a_method(op) and not any(_has_own(algebra, op) for algebra in whole)
    ]
    borrowed = [
        algebra
        for algebra in nearby
        if algebra not in whole and any(_gives(algebra, op) for op in lacking)
    ]
    classes = whole + borrowed
    most_derived = [algebra for algebra in classes if not has_heir(algebra, classes)]
    return Carried(tuple(most_derived), tuple(borrowed))


def needs_a_method(op: Operation) -> bool:
    """Whether it is a user's form with no sugar."""
    return not (op.kind or op.sugar)


def _named_algebras(language: type) -> list[type]:
    """Those that `carried_by` gave to one of the language's features."""
    return [algebra for _, algebra in attached(language, "algebras")]


def _has_own(algebra: type, op: Operation) -> bool:
    return users_method_for(algebra, op) is not None


def _gives(algebra: type, op: Operation) -> bool:
    """Whether it has a method for ``op``, and was not written for other features only."""
    knows_others_only = users_features(algebra) and op.feature not in algebra.__mro__
    return _has_own(algebra, op) and not knows_others_only


def neighbours(language: type, base: type) -> list[type]:
    """The user's subclasses of ``base`` that belong to a feature or are beside one; later first."""
    features = list(filter(is_users, language.__mro__))
    named = _named_algebras(language)
    return [
        algebra
        for algebra in reversed(list(USERS_ALGEBRAS))
        if base in algebra.__mro__
        and (algebra in named or any(_is_beside(algebra, feature) for feature in features))
    ]


def _is_beside(algebra: type, feature: type) -> bool:
    """Whether both are in one module, or the algebra extends the feature in one function."""
    if is_in_module_of(feature, algebra):
        return True
    is_local = not is_in_module_of(feature, feature)
    return is_local and _home(algebra) == _home(feature) and feature in algebra.__mro__


def is_in_module_of(feature: type, subject: type) -> bool:
    """Whether the module of ``feature`` has ``subject`` under its name, defined or imported."""
    module = sys.modules.get(feature.__module__)
    return module is not None and vars(module).get(subject.__name__) is subject


def _home(subject: type) -> tuple[str, str]:
    """The module, and the function or class, that it was defined in."""
    enclosing, _, _ = subject.__qualname__.rpartition(".")
    return subject.__module__, enclosing


def is_written_for(algebra: type, language: type) -> bool:
    """Whether it knows of no form or feature of the user's that the language lacks."""
    features = [feature for feature in users_features(algebra) if _has_operations(feature)]
    if not features:
        return is_in_module_of(language, algebra)
    return all(feature in language.__mro__ for feature in features)


def _has_operations(feature: type) -> bool:
    return any(declared_by(base).operations for base in feature.__mro__)


def unused_overrides(language: type, base: type) -> list[tuple[type, str]]:
    """Each algebra for ``language`` that would change a meaning and is not carried, with a form."""
    named = _named_algebras(language)
    found = []
    for algebra in neighbours(language, base):
        is_carried = attached(algebra, "carriers") or algebra in named or has_heir(algebra, named)
        if not is_carried and is_written_for(algebra, language):
            changed = _changed_by(algebra, language)
            if changed:
                found.append((algebra, changed[0]))
    return found


def _changed_by(algebra: type, language: type) -> list[str]:
    """The names of the forms and hooks that have a meaning already, and get another from it."""
    forms = composition(language).forms
    meaningless = {op.name for op in forms if needs_a_method(op)}
    changed = [op.name for op in forms if op.name not in meaningless and _has_own(algebra, op)]
    return changed + [hook for hook in HOOKS if _overrides_hook(algebra, hook, language)]


def _overrides_hook(algebra: type, hook: str, language: type) -> bool:
    is_users_own = any(hook in vars(owner) for owner in algebra.__mro__ if is_users(owner))
    return is_users_own and hook not in composition(language).operations
