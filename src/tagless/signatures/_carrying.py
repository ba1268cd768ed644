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
from ._methods import USERS_ALGEBRAS, users_features, users_method_for
from ._signature import Operation


def carried_by(feature: type) -> Callable[[Class], Class]:
    """Make an evaluator, a compiler or typing rules part of a feature, with all its overrides."""

    def attach(algebra: Class) -> Class:
        if algebra not in USERS_ALGEBRAS:
            raise TypeError(f"{algebra.__name__} is no evaluator, compiler or set of typing rules")
        attaching("algebras", algebra)(get_origin(feature) or feature)
        return attaching("carriers", feature)(algebra)

    return attach


def _home(subject: type) -> tuple[str, str]:
    """The module, and the function or class, that it was defined in."""
    return subject.__module__, subject.__qualname__.rpartition(".")[0]


def is_in_module_of(feature: type, subject: type) -> bool:
    module = sys.modules.get(feature.__module__)
    return module is not None and vars(module).get(subject.__name__) is subject


def _is_beside(algebra: type, feature: type) -> bool:
    if is_in_module_of(feature, algebra):
        return True
    is_local = not is_in_module_of(feature, feature)
    return is_local and _home(algebra) == _home(feature) and feature in algebra.__mro__


def neighbours(language: type, base: type) -> list[type]:
    """The user's subclasses of ``base`` that belong to a feature or are beside one; later first."""
    features = list(filter(is_users, language.__mro__))
    named = [algebra for _, algebra in attached(language, "algebras")]
    return [
        algebra
        for algebra in reversed(list(USERS_ALGEBRAS))
        if base in algebra.__mro__
        and (algebra in named or any(_is_beside(algebra, feature) for feature in features))
    ]


def is_written_for(algebra: type, language: type) -> bool:
    """Whether it knows of no form or feature of the user's that the language lacks."""
    inherited = users_features(algebra)
    features = [f for f in inherited if any(declared_by(c).operations for c in f.__mro__)]
    if not features:
        return is_in_module_of(language, algebra)
    return all(feature in language.__mro__ for feature in features)


def needs_a_method(op: Operation) -> bool:
    return not (op.kind or op.sugar)


class Carried(NamedTuple):
    """Classes in the order of precedence. The ``borrowed`` give only the forms with no meaning."""

    classes: tuple[type, ...] = ()
    borrowed: tuple[type, ...] = ()


def carried(language: type | None, base: type) -> Carried:
    if language is None or not (nearby := neighbours(language, base)):
        return Carried()
    named = [algebra for _, algebra in attached(language, "algebras")]
    whole = [algebra for algebra in nearby if algebra in named]
    lacking = [
        op
        for op in composition(language).all_forms
        if needs_a_method(op) and not any(users_method_for(algebra, op) for algebra in whole)
    ]
    borrowed = [c for c in nearby if c not in whole and any(_gives(c, op) for op in lacking)]
    classes = [*whole, *borrowed]
    last = [c for c in classes if not any(c in other.__mro__[1:] for other in classes)]
    return Carried(tuple(last), tuple(borrowed))


def _gives(algebra: type, op: Operation) -> bool:
    knows_others_only = users_features(algebra) and op.feature not in algebra.__mro__
    return users_method_for(algebra, op) is not None and not knows_others_only


def unused_overrides(language: type, base: type) -> list[tuple[type, str]]:
    """Each algebra for ``language`` that would change a meaning and is not carried, with a form."""
    named = [algebra for _, algebra in attached(language, "algebras")]
    found = []
    for algebra in neighbours(language, base):
        is_spoken_for = attached(algebra, "carriers") or any(algebra in c.__mro__ for c in named)
        if not is_spoken_for and is_written_for(algebra, language):
            forms = composition(language).forms
            given = {op.name for op in forms if needs_a_method(op)}
            changed = [op.name for op in forms if op.name not in given and _has_own(algebra, op)]
            changed += [hook for hook in HOOKS if _overrides_hook(algebra, hook, language)]
            found += [(algebra, name) for name in changed[:1]]
    return found


def _has_own(algebra: type, op: Operation) -> bool:
    return users_method_for(algebra, op) is not None


HOOKS = ("primitive", "binding", "caller")
"""The helpers of an evaluator through which it can change many forms at once."""


def _overrides_hook(algebra: type, hook: str, language: type) -> bool:
    is_users_own = any(hook in vars(owner) for owner in algebra.__mro__ if is_users(owner))
    return is_users_own and hook not in composition(language).operations
