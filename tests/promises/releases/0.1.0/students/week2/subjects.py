"""The implementations that your properties are run on."""

from collections.abc import Mapping, Sequence
from typing import NamedTuple, TypeAlias

from hypothesis import strategies as st

from tagless.machines import Collector, MarkAndSweep, SemiSpace

Subject: TypeAlias = Collector


class Heap(NamedTuple):
    cells: dict[int, list[int]]
    roots: list[int]
    space: range


@st.composite
def heaps(draw: st.DrawFn) -> Heap:
    space = range(1, 1 + draw(st.integers(1, 8)))
    addresses = st.lists(st.sampled_from(space), max_size=2)
    return Heap({address: draw(addresses) for address in space}, draw(addresses), space)


class Mistaken(Collector):
    def __init__(self, mistake: str) -> None:
        self._mistake = mistake

    def collect(
        self, cells: Mapping[int, Sequence[int]], roots: Sequence[int], space: range
    ) -> dict[int, int]:
        match self._mistake:
            case "forgets-a-root":
                roots = roots[:1]
            case "follows-one-field":
                cells = {address: targets[:1] for address, targets in cells.items()}
            case "looks-one-level-deep":
                cells = {a: targets if a in roots else [] for a, targets in cells.items()}
            case "keeps-cycles":
                roots = [*roots, *(a for a, targets in cells.items() if a in targets)]
            case "frees-nothing":
                roots = list(cells)
        moved = SemiSpace().collect(cells, roots, space)
        if self._mistake == "overlaps":
            return {old: max(new - 1, space.start) for old, new in moved.items()}
        return {old: new + (self._mistake == "off-by-one") for old, new in moved.items()}


_MISTAKES = [
    "forgets-a-root", "follows-one-field", "looks-one-level-deep", "keeps-cycles", "frees-nothing",
    "overlaps", "off-by-one",
]  # fmt: skip
RIGHT = {"mark-and-sweep": MarkAndSweep(), "copying": SemiSpace()}
BROKEN = {mistake: Mistaken(mistake) for mistake in _MISTAKES}
