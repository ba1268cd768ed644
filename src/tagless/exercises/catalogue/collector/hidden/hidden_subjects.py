"""Collectors, right and broken. Each is a choice of the cells that stay, and of their places."""

from collections.abc import Callable, Mapping, Sequence
from typing import TypeAlias

from tagless.machines import Collector, MarkAndSweep, SemiSpace

Cells: TypeAlias = Mapping[int, Sequence[int]]
Choose: TypeAlias = Callable[[Cells, Sequence[int]], list[int]]
Place: TypeAlias = Callable[[list[int], range], dict[int, int]]


class Assembled(Collector):
    def __init__(self, choose: Choose, place: Place) -> None:
        self._choose = choose
        self._place = place

    def collect(self, cells: Cells, roots: Sequence[int], space: range) -> dict[int, int]:
        return self._place(self._choose(cells, roots), space)


def marked(cells: Cells, roots: Sequence[int]) -> list[int]:
    return list(MarkAndSweep().collect(cells, roots, range(len(cells))))


def breadth_first(cells: Cells, roots: Sequence[int]) -> list[int]:
    return list(SemiSpace().collect(cells, roots, range(len(cells))))


def from_one_root(cells: Cells, roots: Sequence[int]) -> list[int]:
    return marked(cells, roots[:1])


def through_one_field(cells: Cells, roots: Sequence[int]) -> list[int]:
    return breadth_first({address: targets[:1] for address, targets in cells.items()}, roots)


def one_level_deep(cells: Cells, roots: Sequence[int]) -> list[int]:
    return sorted({*roots, *(target for root in roots for target in cells[root])})


def with_cycles(cells: Cells, roots: Sequence[int]) -> list[int]:
    """What counting references keeps."""
    kept = set(cells)
    while unused := kept - {*roots, *(target for address in kept for target in cells[address])}:
        kept -= unused
    return sorted(kept)


def in_place(kept: list[int], space: range) -> dict[int, int]:
    return {address: address for address in kept}


def from_the_bottom(kept: list[int], space: range) -> dict[int, int]:
    return {address: space[index] for index, address in enumerate(kept)}


def from_the_top(kept: list[int], space: range) -> dict[int, int]:
    return from_the_bottom(kept, space[::-1])


def overlapping(kept: list[int], space: range) -> dict[int, int]:
    return {address: space[max(index - 1, 0)] for index, address in enumerate(kept)}


def one_too_high(kept: list[int], space: range) -> dict[int, int]:
    return {old: new + 1 for old, new in from_the_top(kept, space).items()}


RIGHT = {
    "mark-and-sweep": Assembled(marked, in_place),
    "copying": Assembled(breadth_first, from_the_bottom),
    "compacting": Assembled(marked, from_the_top),
}
BROKEN = {
    "forgets-a-root": Assembled(from_one_root, in_place),
    "follows-one-field": Assembled(through_one_field, from_the_bottom),
    "looks-one-level-deep": Assembled(one_level_deep, from_the_top),
    "keeps-cycles": Assembled(with_cycles, in_place),
    "frees-nothing": Assembled(lambda cells, roots: list(cells), in_place),
    "overlaps": Assembled(breadth_first, overlapping),
    "off-by-one": Assembled(marked, one_too_high),
}
