"""Walks over types. Types share their parts, so each walk visits a part once."""

from collections.abc import Callable, Iterator
from functools import cache
from string import ascii_lowercase
from typing import TypeAlias

from ..base import each
from ..core import Steps, Type, trampoline
from ..runtime import shorten

LONGEST_TEXT = 300

Replace: TypeAlias = Callable[[Type], Type]

parsed = cache(Type.parse)
"""For the types of primitives and operations, which are read again at each use."""


def _itself(type_: Type) -> Type:
    return type_


def parts_of(root: Type, follow: Replace = _itself) -> Iterator[Type]:
    """From left to right. ``follow`` looks through the variables that are solved."""
    pending = [root]
    seen: set[int] = set()
    while pending:
        part = follow(pending.pop())
        if id(part) not in seen:
            seen.add(id(part))
            yield part
            pending += reversed(part.arguments)


def mapped(
    root: Type, replace: Replace, follow: Replace = _itself, rebuild: Callable[..., Type] = Type
) -> Type:
    """A copy in which each leaf is replaced, and each other part is made by ``rebuild``."""
    copies: dict[int, Type] = {}

    def copy(part: Type) -> Steps[Type]:
        part = follow(part)
        if not part.arguments:
            return replace(part)
        if id(part) not in copies:
            arguments = yield from each(map(copy, part.arguments))
            copies[id(part)] = rebuild(part.name, *arguments)
        return copies[id(part)]

    return trampoline(copy(root))


def same_constructor(left: Type, right: Type) -> bool:
    return left.name == right.name and len(left.arguments) == len(right.arguments)


def short(type_: Type) -> str:
    """Its text, cut to a length that fits in a message."""
    return shorten(type_.pieces(), LONGEST_TEXT)


def for_a_message(type_: Type) -> str:
    """As `short`, with ``(int, int) -> bool`` for ``(int, int, bool) procedure2``."""

    def rebuild(name: str, *arguments: Type) -> Type:
        *parameters, result = arguments
        if name != f"procedure{len(parameters)}":
            return Type(name, *arguments)
        return Type("->", Type(",", *parameters) if parameters else Type("()"), result)

    return short(mapped(type_, _itself, rebuild=rebuild))


class Letters(dict[str, Type]):
    """New names for variables, in the order in which they are asked for: 'a to 'z, 'a1, …"""

    def __missing__(self, variable: str) -> Type:
        lap, position = divmod(len(self), len(ascii_lowercase))
        suffix = str(lap) if lap else ""
        self[variable] = Type(f"'{ascii_lowercase[position]}{suffix}")
        return self[variable]
