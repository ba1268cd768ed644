"""Garbage collectors. They see a heap as a graph of addresses, and nothing of its values."""

from abc import ABC, abstractmethod
from collections.abc import Mapping, Sequence

FIRST_ADDRESS = 1


class Collector(ABC):
    """A garbage collector for `SECDH`. Subclass it, with a `collect`, to write your own.

    It sees the heap as a graph of addresses. The machine moves the cells, and mends the references.
    """

    @abstractmethod
    def collect(
        self, cells: Mapping[int, Sequence[int]], roots: Sequence[int], space: range
    ) -> dict[int, int]:
        """For each cell that stays, its new address, which must lie in ``space``.

        ``cells`` gives the addresses that each cell refers to, and ``roots`` are those that the
        machine and the host refer to. A cell that is left out of the result is freed.
        """

    def next_space(self, space: range) -> range:
        """The addresses to use after a collection, given those before it; by default the same."""
        return space


class NoCollection(Collector):
    """The collector that keeps everything, so the heap fills up."""

    def collect(
        self, cells: Mapping[int, Sequence[int]], roots: Sequence[int], space: range
    ) -> dict[int, int]:
        return {address: address for address in cells}


class MarkAndSweep(Collector):
    """The collector that marks what the roots reach, and frees the rest. No cell moves.

    >>> MarkAndSweep().collect({1: [], 2: [], 3: [1], 4: [2], 5: [3]}, [5], range(1, 6))
    {1: 1, 3: 3, 5: 5}
    """

    def collect(
        self, cells: Mapping[int, Sequence[int]], roots: Sequence[int], space: range
    ) -> dict[int, int]:
        marked: set[int] = set()
        pending = list(roots)
        while pending:
            address = pending.pop()
            if address not in marked:
                marked.add(address)
                pending += cells[address]
        return {address: address for address in cells if address in marked}


class SemiSpace(Collector):
    """The collector that copies what the roots reach into a second space of the same size.

    It copies breadth first, as in Cheney's algorithm.

    >>> SemiSpace().collect({1: [], 2: [], 3: [1], 4: [2], 5: [3]}, [5], range(6, 11))
    {5: 6, 3: 7, 1: 8}
    """

    def next_space(self, space: range) -> range:
        has_room_below = space.start - FIRST_ADDRESS >= len(space)
        start = FIRST_ADDRESS if has_room_below else space.stop
        return range(start, start + len(space))

    def collect(
        self, cells: Mapping[int, Sequence[int]], roots: Sequence[int], space: range
    ) -> dict[int, int]:
        forwarding: dict[int, int] = {}
        copied: list[int] = []

        def copy(addresses: Sequence[int]) -> None:
            for address in addresses:
                if address not in forwarding:
                    forwarding[address] = space[len(copied)]
                    copied.append(address)

        copy(roots)
        for address in copied:  # the scan pointer: the list grows while it is read
            copy(cells[address])
        return forwarding
