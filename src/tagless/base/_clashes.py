"""Two features may want one word. A language says which gets it, or else is warned."""

import sys
import warnings
from collections.abc import Callable, Iterable
from types import FrameType
from typing import NamedTuple, TypeAlias, TypeVar, get_origin

from ._attachments import Class, attached, attaching

A = TypeVar("A")

Claim: TypeAlias = tuple[type, A]
"""A feature, and what it wants a word to stand for."""


class LanguageWarning(UserWarning):
    """A language is put together in a way that may not be meant.

    Two features have one word, say, or a method looks like a form and is none. The warning comes
    when the language is first used, and the language still runs.
    """


def warn(message: str) -> None:
    """The warning points at the user's line that needed the language."""
    frame: FrameType | None = sys._getframe()
    level = 1
    while frame and _is_our_call(frame):
        frame = frame.f_back
        level += 1
    warnings.warn(message, LanguageWarning, stacklevel=level)


def _is_our_call(frame: FrameType) -> bool:
    module: str = frame.f_globals.get("__name__", "")
    return module.startswith("tagless.") or module == "functools"  # our cached properties


class Edit(NamedTuple):
    """What `choose`, `rename` or `remove` was told."""

    word: str
    feature: type | None
    """If there is one, the edit is only for this feature and those that it inherits from."""
    new: str = ""

    def concerns(self, feature: type, *words: str) -> bool:
        """Whether it is about something of ``feature`` that is called by one of ``words``."""
        return self.word in words and (self.feature is None or feature in self.feature.__mro__)


def _edit(word: str, feature: type | None, new: str = "") -> Edit:
    """A feature may be given as ``Numbers[T]``."""
    return Edit(word, get_origin(feature) or feature, new)


def choose(word: str, feature: type) -> Callable[[Class], Class]:
    """Give a method, keyword, operator or primitive that two features have to one of them.

    It decorates the language: ``@choose("add", Numbers)``. Without it, the feature that is listed
    first gets the word, with a `LanguageWarning`.
    """
    return attaching("choices", _edit(word, feature))


def rename(word: str, new: str, feature: type | None = None) -> Callable[[Class], Class]:
    """Give a form or a primitive another word. With ``feature``, only that feature's.

    It decorates the language: ``@rename("lambda", "fn")``. ``word`` is a method's name, a keyword,
    an operator or a primitive's name. Only the notation changes, so methods keep their names.
    """
    return attaching("renamings", _edit(word, feature, new))


def remove(*words: str, feature: type | None = None) -> Callable[[Class], Class]:
    """Take forms or primitives out of a language. Sugar that needs them still works.

    It decorates the language: ``@remove("set!")``. Each word is as for `rename`. With ``feature``,
    only that feature's are taken out.
    """
    return attaching("removals", *(_edit(word, feature) for word in words))


def edits(language: type, what: str) -> list[Edit]:
    """Its ``"choices"``, ``"renamings"`` or ``"removals"``, in the order of precedence."""
    return [edit for _, edit in attached(language, what)]


def rivals(claims: list[Claim[A]]) -> list[Claim[A]]:
    """The claims that are left when a feature may replace what it inherits, and its own."""
    left: list[Claim[A]] = []
    for feature, item in claims:
        is_replaced = any(feature in other.__mro__[1:] for other, _ in claims)
        is_repeated = any(feature is other or item == its_item for other, its_item in left)
        if not (is_replaced or is_repeated):
            left.append((feature, item))
    return left


def chosen(language: type, claims: list[Claim[A]], *words: str) -> Claim[A] | None:
    """The claim that the language has chosen by one of ``words``."""
    for choice in edits(language, "choices"):
        for feature, item in claims:
            if choice.concerns(feature, *words):
                return feature, item
    return None


def clash_message(language: type, what: str, word: str, first: type, second: type) -> str:
    """The warning that two features have one word, and that ``first`` gets it."""
    winner, loser = first.__name__, second.__name__
    if winner == loser:
        winner = f"{first.__module__}.{winner}"
        loser = f"{second.__module__}.{loser}"
    return (
        f"in {language.__name__}, both {winner} and {loser} have the {what} `{word}`, and "
        f"that of {winner} is used: settle it with @choose, @rename or @remove"
    )


def settled(language: type, what: str, entries: Iterable[tuple[type, str, A]]) -> dict[str, A]:
    """One item for each word, from ``(feature, word, item)`` in the order of precedence."""
    claims: dict[str, list[Claim[A]]] = {}
    for feature, word, item in entries:
        claims.setdefault(word, []).append((feature, item))
    return {word: _winner(language, what, word, claims[word]) for word in claims}


def _winner(language: type, what: str, word: str, claims: list[Claim[A]]) -> A:
    """The item that the language has chosen, or else the first, with a warning of each rival."""
    if choice := chosen(language, claims, word):
        _, item = choice
        return item
    (winner, item), *losers = rivals(claims)
    for loser, _ in losers:
        warn(clash_message(language, what, word, winner, loser))
    return item
