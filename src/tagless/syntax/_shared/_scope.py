"""The names that are bound at the place being read or printed. Such a name hides a keyword."""

from collections.abc import Callable, Iterable, Sequence
from typing import TypeVar

from ...base import each, qualified
from ...core import Steps
from ...signatures import Argument, Names
from ...terms import Change

A = TypeVar("A")


class Scope:
    def __init__(self, bound: Iterable[str] = ()) -> None:
        self._binder_counts = dict.fromkeys(bound, 1)
        self.count_of = self._binder_counts.get
        """How many binders a name has, if it ever had any. It is quicker than `binds`."""

    def binds(self, name: str) -> bool:
        return self._binder_counts.get(name, 0) > 0

    def add(self, name: str) -> None:
        """Bind ``name`` from here on."""
        self._binder_counts[name] = self._binder_counts.get(name, 0) + 1

    def within(self, names: Sequence[str], parts: Iterable[Steps[A]]) -> Steps[list[A]]:
        """Run ``parts`` with ``names`` bound. Pass an iterator, so that each is begun inside."""
        self.enter(names)
        results = yield from each(parts)
        self.leave(names)
        return results

    def enter(self, names: Iterable[str]) -> None:
        for name in names:
            self._binder_counts[name] = self._binder_counts.get(name, 0) + 1

    def leave(self, names: Iterable[str]) -> None:
        for name in names:
            self._binder_counts[name] -= 1

    def names(self) -> list[str]:
        return [name for name, count in self._binder_counts.items() if count > 0]

    def through(
        self, changes: Iterable[Change], visit: Callable[[Argument], Steps[A]]
    ) -> Steps[list[A]]:
        """Visit the children of a node, each with the names that the node binds in it."""
        results = []
        for left, entered, children in changes:
            self._count(left, -1)
            self._count(entered, 1)
            for child in children:
                results.append((yield visit(child)))
        return results

    def _count(self, names: Names, step: int) -> None:
        for leaf, name in names:
            key = qualified(name, leaf.namespace)
            self._binder_counts[key] = self._binder_counts.get(key, 0) + step
