"""The type of a subject, and heaps to try it on."""

from typing import NamedTuple, TypeAlias

from hypothesis import strategies as st

from tagless.machines import Collector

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
