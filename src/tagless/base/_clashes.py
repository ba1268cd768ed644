"""Two features may want one word. A language says which gets it, or else is warned."""

import sys
import warnings
from collections.abc import Callable, Iterable
from types import FrameType
from typing import NamedTuple, TypeVar, get_origin

from ._attachments import Class, attached, attaching

A = TypeVar("A")


class LanguageWarning(UserWarning):
    """A language is put together in a way that may not be meant."""


def warn(message: str) -> None:
    """The warning points at the user's line that needed the language."""
    frame: FrameType | None = sys._getframe()
    level = 1
    while frame and frame.f_globals.get("__name__", "").startswith(("tagless.", "functools")):
        frame, level = frame.f_back, level + 1
    warnings.warn(message, LanguageWarning, stacklevel=level)


class Edit(NamedTuple):
    """What `choose`, `rename` or `remove` was told."""

    word: str
    feature: type | None
    new: str = ""

    def concerns(self, feature: type, *words: str) -> bool:
        return self.word in words and (self.feature is None or feature in self.feature.__mro__)


def _edit(word: str, feature: type | None, new: str = "") -> Edit:
    return Edit(word, get_origin(feature) or feature, new)


def choose(word: str, feature: type) -> Callable[[Class], Class]:
    """Give a method, keyword, operator or primitive that two features have to one of them."""
    return attaching("choices", _edit(word, feature))


def rename(word: str, new: str, feature: type | None = None) -> Callable[[Class], Class]:
    """Give a form or a primitive another word. With ``feature``, only that feature's."""
    return attaching("renamings", _edit(word, feature, new))


def remove(*words: str, feature: type | None = None) -> Callable[[Class], Class]:
    """Take forms or primitives out of a language. Sugar that needs them still works."""
    return attaching("removals", *(_edit(word, feature) for word in words))


def edits(language: type, what: str) -> list[Edit]:
    return [edit for _, edit in attached(language, what)]


def rivals(claims: list[tuple[type, A]]) -> list[tuple[type, A]]:
    """The claims that are left when a feature may replace what it inherits, and its own."""
    left: list[tuple[type, A]] = []
    for feature, item in claims:
        is_replaced = any(feature in other.__mro__[1:] for other, _ in claims)
        if not is_replaced and not any(feature is f or item == i for f, i in left):
            left.append((feature, item))
    return left


def chosen(language: type, claims: list[tuple[type, A]], *words: str) -> tuple[type, A] | None:
    """The claim that the language has chosen by one of ``words``."""
    for choice in edits(language, "choices"):
        for feature, item in claims:
            if choice.concerns(feature, *words):
                return feature, item
    return None


def clash_message(language: type, what: str, word: str, first: type, second: type) -> str:
    names = first.__name__, second.__name__
    if names[0] == names[1]:
        names = f"{first.__module__}.{names[0]}", f"{second.__module__}.{names[1]}"
    return (
        f"in {language.__name__}, both {names[0]} and {names[1]} have the {what} `{word}`, and "
        f"that of {names[0]} is used: settle it with @choose, @rename or @remove"
    )


def settled(language: type, what: str, entries: Iterable[tuple[type, str, A]]) -> dict[str, A]:
    """One item for each word, from ``(feature, word, item)`` in the order of precedence."""
    claims: dict[str, list[tuple[type, A]]] = {}
    for feature, word, item in entries:
        claims.setdefault(word, []).append((feature, item))
    table = {}
    for word, candidates in claims.items():
        winner = chosen(language, candidates, word)
        if winner is None:
            winner, *losers = rivals(candidates)
            for loser, _ in losers:
                warn(clash_message(language, what, word, winner[0], loser))
        table[word] = winner[1]
    return table
