"""What both generators need for a language with several sorts."""

from collections.abc import Mapping, Sequence
from math import inf
from typing import TypeAlias, TypeVar

from ..core import Term
from ..signatures import (
    Binders,
    Leaf,
    Many,
    Maybe,
    Operation,
    Role,
    Shape,
    groups_in,
    sort_at,
    sort_of,
    sorts_of,
)
from ..terms import leaves_of_children

Sort: TypeAlias = str | TypeVar
"""One of a language's type variables, or its name."""

_BY_LEAVING_EMPTY = 100
"""The height of an empty sequence. It is the last resort, since a form may want an item."""


def sort_named(sort: Sort | None, language: type) -> str:
    """``None`` is the main sort."""
    sorts = sorts_of(language)
    name = sorts[0] if sort is None else sort if isinstance(sort, str) else sort.__name__
    if name not in sorts:
        raise ValueError(f"{language.__name__} has no sort {name}, only {', '.join(sorts)}")
    return name


def child_sorts(op: Operation, language: type) -> set[str]:
    return {sort_at(op, leaf, language) for leaf in op.leaves if leaf.role is Role.TERM}


class Heights:
    """How deep a term must be at least. A generator that is out of room takes the lowest forms."""

    def __init__(
        self, language: type, operations: Sequence[Operation], known: Mapping[str, float]
    ) -> None:
        self._language = language
        self._of_sort = dict.fromkeys(sorts_of(language), inf) | dict(known)
        for _ in self._of_sort:  # each round settles at least one more sort
            for op in operations:
                sort = sort_of(op, language)
                self._of_sort[sort] = min(self._of_sort[sort], self.of(op))

    def of(self, op: Operation) -> float:
        return 1 + max((self._of_shape(op, shape) for shape in op.shapes), default=0)

    def _of_shape(self, op: Operation, shape: Shape) -> float:
        if isinstance(shape, Maybe) or not shape.has(Role.TERM):
            return 0
        if isinstance(shape, Leaf):
            return self._of_sort[sort_at(op, shape, self._language)]
        highest = max(self._of_shape(op, inner) for inner in shape.inner)
        return min(highest, _BY_LEAVING_EMPTY) if isinstance(shape, Many) else highest

    def lowest(self, operations: Sequence[Operation]) -> list[Operation]:
        """None, if none of them can end."""
        least = min(map(self.of, operations), default=inf)
        return [op for op in operations if self.of(op) == least < inf]

    def needs_empty_sequences(self, op: Operation) -> bool:
        return _BY_LEAVING_EMPTY < self.of(op) < inf


def holes_in_turn(shell: Term) -> list[tuple[int, Leaf]]:
    """The number and the leaf of each child. Those that declare names for the others come first."""
    holes = enumerate(leaves_of_children(shell.op, shell.args))
    return sorted(holes, key=lambda hole: not hole[1].binds_declared)


def binders_at(index: int, shell: Term) -> Binders:
    """What is bound in one child: names, and the numbers of children, for what these declare."""
    bound: Binders = []
    for binders, group, kept in groups_in(shell.op, shell.args_with(range(len(shell.children)))):
        bound[kept:] = binders
        if index in group:
            break
    return bound


class Taken:
    """The names that one pattern, or one group of declarations, has so far. It has none twice."""

    def __init__(self) -> None:
        self._names: set[str] = set()

    def new(self, wish: str) -> str:
        name = f"{wish}{len(self._names)}" if wish in self._names else wish
        self._names.add(name)
        return name

    def renaming(self, shell: Term) -> Term:
        """The node, with new names for those of its declarations that are taken."""

        def change(leaf: Leaf, name: str) -> str:
            return self.new(name) if leaf.declares else name

        args = list(shell.args)
        for i in shell.op.declares:
            args[i] = shell.op.shapes[i].mapped(args[i], Role.BINDER, change)
        return Term(shell.op, tuple(args))
