"""What a decorator attaches to a feature or a language, and so to all that inherit from it.

It is kept beside the class: an attribute would become a member of the Protocol.
"""

from abc import ABC
from collections.abc import Callable
from typing import Any, Generic, Protocol, TypeAlias, TypeVar, get_origin
from weakref import WeakKeyDictionary

import typing_extensions

Class = TypeVar("Class", bound=type)

_STANDARD: tuple[object, ...] = (object, ABC, Generic, Protocol, typing_extensions.Protocol)
"""Python's own classes among the bases of a feature."""

Item: TypeAlias = Any
"""Each list has items of one type, which only the package that fills and reads it knows."""

_attachments: WeakKeyDictionary[type, dict[str, list[Item]]] = WeakKeyDictionary()


def attaching(what: str, *items: object) -> Callable[[Class], Class]:
    """A class decorator that adds ``items`` to the list called ``what``."""

    def attach(feature: Class) -> Class:
        lists = _attachments.setdefault(feature, {})
        lists.setdefault(what, []).extend(items)
        return feature

    return attach


def attached(language: type, what: str) -> list[tuple[type, Item]]:
    """Each item with its feature. Those that take precedence come first."""
    return [
        (feature, item)
        for feature in (get_origin(language) or language).__mro__
        for item in reversed(_attachments.get(feature, {}).get(what, []))
    ]


def is_ours(owner: type) -> bool:
    """Whether a class is a part of the framework. Racket is built on it, as a user's would be."""
    module = owner.__module__
    return module.startswith("tagless.") and not module.startswith("tagless.racket")


def is_users(owner: type) -> bool:
    """Whether a class is neither ours nor one of the bases that Python gives a feature."""
    return not is_ours(owner) and owner not in _STANDARD
