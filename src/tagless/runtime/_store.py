"""A persistent store that is as quick as assignment, and lets Python collect dead cells.

The cells always hold the contents of one version, the current one. Every other version records
the one write that leads from a newer version back to it. Going back undoes writes along that
path (Baker's rerooting), and a version that nobody holds is freed.
"""

from ._values import Cell, Value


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
        self._undo: tuple[Cell, Value, Store] | None = None

    def restore(self) -> None:
        """Make the cells hold this version's contents."""
        path, version = [], self
        while version._undo is not None:
            path.append((version, version._undo))
            version = version._undo[2]
        for older, (cell, value, newer) in reversed(path):
            newer._undo = (cell, cell.value, older)
            cell.value, older._undo = value, None

    def _leads_to(self, other: "Store") -> bool:
        """Whether ``other`` is this version, or came from it by writes."""
        version = self
        while version is not other and version._undo is not None:
            version = version._undo[2]
        return version is other

    def read(self, cell: Cell) -> Value:
        if self._undo is not None:
            self.restore()
        return cell.value

    def write(self, cell: Cell, value: Value) -> "Store":
        newer = Store()
        self._undo = (cell, self.read(cell), newer)
        cell.value = value
        return newer
