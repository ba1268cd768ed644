"""The names that are bound at the place being read or printed. Such a name hides a keyword."""

from collections.abc import Iterable, Sequence
from typing import TypeVar

from ...base import each
from ...core import Steps

A = TypeVar("A")


class Scope:
    def __init__(self, bound: Iterable[str] = ()) -> None:
        self._binder_counts = dict.fromkeys(bound, 1)

    def binds(self, name: str) -> bool:
        return self._binder_counts.get(name, 0) > 0

    def within(self, names: Sequence[str], parts: Iterable[Steps[A]]) -> Steps[list[A]]:
        """Run ``parts`` with ``names`` bound. Pass an iterator, so that each is begun inside."""
        counts = self._binder_counts
        for name in names:
            counts[name] = counts.get(name, 0) + 1
        results = yield from each(parts)
        for name in names:
            counts[name] -= 1
        return results
