"""A persistent store that is as quick as assignment, and lets Python collect dead cells.

The cells always hold the contents of one version, the current one. Every other version records
the one write that leads from a newer version back to it. Going back undoes writes along that
path (Baker's rerooting), and a version that nobody holds is freed.
"""

from typing import TypeAlias

from ._values import Cell, Value

_Undo: TypeAlias = "tuple[Cell, Value, Store]"
"""A cell, what it held, and the newer version. A plain tuple, since each assignment makes one."""


class Store:
    """One version of the contents of all cells. ``Store()`` takes them as they are now.

    >>> from tagless.core import Box
    >>> box, before = Box(1), Store()
    >>> after = before.write(box, 2)
    >>> before.read(box), after.read(box)
    (1, 2)
    """

    __slots__ = ("_undo",)

    def __init__(self) -> None:
        self._undo: _Undo | None = None

    def restore(self) -> None:
        """Make the cells hold this version's contents."""
        path: list[tuple[Store, _Undo]] = []
        version = self
        while version._undo is not None:
            path.append((version, version._undo))
            _, _, version = version._undo
        for older, (cell, value, newer) in reversed(path):
            newer._undo = (cell, cell.value, older)
            older._undo = None
            cell.value = value

    def _leads_to(self, other: "Store") -> bool:
        """Whether ``other`` is this version, or came from it by writes."""
        version = self
        while version is not other and version._undo is not None:
            _, _, version = version._undo
        return version is other

    def read(self, cell: Cell) -> Value:
        """What ``cell`` holds in this version."""
        if self._undo is not None:
            self.restore()
        return cell.value

    def write(self, cell: Cell, value: Value) -> "Store":
        """A newer version, in which ``cell`` holds ``value``."""
        newer = Store()
        self._undo = (cell, self.read(cell), newer)
        cell.value = value
        return newer
