"""Which of the known names a misspelt one was meant to be."""

from collections.abc import Iterable
from itertools import islice

_MOST_NAMES = 10_000
_LONGEST_NAME = 100
_SHORTEST_ABBREVIATION = 4
_MOST_SLIPS = 3


def nearest_name(name: str, known: Iterable[str]) -> str | None:
    """The known name that takes the fewest slips of the hand to turn into ``name``, if any is near.

    Of those that are equally near, it is the first. It is for the "did you mean" of a message.

    >>> nearest_name("lenght", ["left", "length"]), nearest_name("y", ["x"])
    ('length', None)
    """
    if len(name) > _LONGEST_NAME:
        return None
    typed = _plain(name)
    letters = set(typed)
    best = None
    fewest = _MOST_SLIPS + 2
    for other in islice(known, _MOST_NAMES):
        meant = _plain(other)
        allowed = min(_slips_allowed(typed, meant), fewest - 1)
        slips = _MOST_SLIPS + 1 if _abbreviates(typed, meant) else fewest
        may_be_near = abs(len(typed) - len(meant)) <= allowed >= len(letters.difference(meant))
        if may_be_near and (counted := _slips(typed, meant, allowed)) <= allowed:
            slips = counted
        if slips < fewest and other != name:
            best, fewest = other, slips
    return best


def _plain(name: str) -> str:
    return name.lower().replace("_", "-")


def _slips_allowed(typed: str, meant: str) -> int:
    """Any two short names are near each other, so those must agree more closely."""
    if len(typed) == 1:
        return 0
    longer = max(len(typed), len(meant))
    return min(max(1, longer // 3), _MOST_SLIPS)


def _abbreviates(one: str, other: str) -> bool:
    """As ``fact`` does ``factorial``."""
    short, long = sorted([one, other], key=len)
    is_much_of_it = len(short) >= max(_SHORTEST_ABBREVIATION, len(long) * 0.4)
    return is_much_of_it and long.startswith(short)


def _slips(typed: str, meant: str, allowed: int) -> int:
    """How many characters are missing, extra, wrong or swapped. It stops counting past a limit."""
    two_above: list[int] = []
    above = list(range(len(meant) + 1))
    for i, character in enumerate(typed):
        row = [i + 1]
        for j, wanted in enumerate(meant):
            slips = min(above[j + 1] + 1, row[j] + 1, above[j] + (character != wanted))
            if i and j and character == meant[j - 1] and wanted == typed[i - 1]:
                slips = min(slips, two_above[j - 1] + 1)
            row.append(slips)
        if min(row) > allowed:
            return allowed + 1
        two_above, above = above, row
    return above[-1]
