"""Walks over types. Types share their parts, so each walk visits a part once."""

from collections.abc import Callable, Iterator

from ..base import each
from ..core import Steps, Type, trampoline
from ..runtime import shorten

Follow = Callable[[Type], Type]


def _itself(type_: Type) -> Type:
    return type_


def parts_of(root: Type, follow: Follow = _itself) -> Iterator[Type]:
    """From left to right. ``follow`` looks through the variables that are solved."""
    pending, seen = [root], set[int]()
    while pending:
        part = follow(pending.pop())
        if id(part) not in seen:
            seen.add(id(part))
            yield part
            pending += reversed(part.arguments)


def mapped(root: Type, leaf: Follow, follow: Follow = _itself) -> Type:
    copies: dict[int, Type] = {}

    def copy(part: Type) -> Steps[Type]:
        part = follow(part)
        if not part.arguments:
            return leaf(part)
        if id(part) not in copies:
            copies[id(part)] = Type(part.name, *(yield from each(map(copy, part.arguments))))
        return copies[id(part)]

    return trampoline(copy(root))


def short(type_: Type) -> str:
    return shorten(type_.pieces(), 300)


class Letters(dict[str, Type]):
    """New names for variables, in the order in which they are asked for: 'a to 'z, 'a1, …"""

    def __missing__(self, variable: str) -> Type:
        round_, letter = divmod(len(self), 26)
        self[variable] = Type(f"'{chr(ord('a') + letter)}{round_ or ''}")
        return self[variable]
