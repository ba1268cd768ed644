"""An operation is stored by name, with as little of its language as it needs."""

import sys
from collections.abc import Callable
from functools import cache
from typing import Any, TypeAlias

from ..base import attached, is_ours, is_users
from ..core import Operation, combine, signature
from ..primitives import FEATURES
from ..signatures import (
    REDUCE_OPERATION,
    composition,
    declared_by,
    declared_in,
    has_several_variables,
    sorts_given_to,
    variable_named,
)

Reduced: TypeAlias = tuple[Callable[..., object], tuple[object, ...]]
"""What ``__reduce__`` gives: a function that loads the object, and its arguments."""

StoredFeature: TypeAlias = type | str
"""A bundled feature is stored by its name, and a user's as the class."""

Sorts: TypeAlias = tuple[tuple[str | None, ...], ...]
"""For each feature, the sort of each of its type variables, or ``None`` for one that is data."""


def _is_importable(language: type) -> bool:
    found: object = sys.modules.get(language.__module__)
    for name in language.__qualname__.split("."):
        found = getattr(found, name, None)
    return found is language


def _importable_parts(language: type) -> list[type]:
    """The language itself, or if nobody could import it, the features that it combines."""
    if _is_importable(language):
        return [language]
    bases = [base for base in language.__bases__ if is_users(base) or is_ours(base)]
    return [part for base in bases for part in _importable_parts(base)]


def _needs_its_language(op: Operation, language: type) -> bool:
    """A term of a language that only picks from our features opens without that language."""
    if not op.kind or any(form.overrides for form in composition(language).all_forms):
        return True
    return any(attached(language, what) for what in ("values", "default syntax", "algebras"))


def _stored(feature: type) -> StoredFeature:
    is_bundled = FEATURES.get(feature.__name__) is feature
    return feature.__name__ if is_bundled else feature


def _loaded(feature: StoredFeature) -> type:
    return FEATURES[feature] if isinstance(feature, str) else feature


@REDUCE_OPERATION.fill
def _reduce(op: Operation) -> Reduced:
    features: list[type] = []
    if op.language and _needs_its_language(op, op.language):
        features = _importable_parts(op.language)
    if not features:
        return load_operation, (_stored(op.feature), op.name)
    form = (tuple(map(_stored, features)), _stored(op.feature), op.name, op.is_final)
    if op.language and features != [op.language] and has_several_variables(op.language):
        sorts = tuple(tuple(sorts_given_to(feature, op.language)) for feature in features)
        return load_form, (*form, sorts)
    return load_form, form


def load_operation(feature: StoredFeature, name: str) -> Operation:
    if isinstance(feature, str):
        return declared_by(FEATURES[feature]).operations[name]
    return signature(feature).operations[name]


@cache
def _language(features: tuple[StoredFeature, ...], sorts: Sorts) -> type:
    if len(features) == 1 and not sorts:
        return _loaded(features[0])
    bases = list(map(_loaded, features))
    language = combine(*(_with_sorts(bases, sorts) if sorts else bases))
    language.__module__ = "__main__"  # it is a user's, though it is put together here
    return language


def _with_sorts(features: list[Any], sorts: Sorts) -> list[type]:  # they are generic classes
    """Each feature with its arguments, as the language listed it."""
    variables = {sort: variable_named(sort) for given in sorts for sort in given if sort}
    return [
        feature[tuple(variables[sort] if sort else object for sort in given)] if given else feature
        for feature, given in zip(features, sorts, strict=True)
    ]


def load_form(
    features: tuple[StoredFeature, ...],
    feature: StoredFeature,
    name: str,
    is_final: bool,
    sorts: Sorts = (),
) -> Operation:
    """An operation as it is in the language that has ``features``."""
    language = _language(features, sorts)
    declaration = declared_by(_loaded(feature)).operations[name]
    if not is_final:
        for form in composition(language).all_forms:
            for link in form.lineage():
                if link.declaration is declaration:
                    return link
    op = declared_in(_loaded(feature), language).operations[name].within(language)
    op.is_final = is_final
    return op
