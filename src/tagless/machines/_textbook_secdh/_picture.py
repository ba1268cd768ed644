"""A state of the textbook's machine as text."""

from ...core import Value
from ...stepping import Registers as Texts
from .._secd import CELLS_PER_ITEM, Picture, Registers
from ._rules import Address


class AddressPicture(Picture):
    def __init__(self, cells: list[Address]) -> None:
        super().__init__()
        self._cells = cells

    def procedure(self, value: Value, nested: bool) -> str | None:
        if type(value) is Address:
            return f"@{value.number}"
        return super().procedure(value, nested)

    def with_heap(self, registers: Registers, used: int, items: int | None) -> Texts:
        """The state in which the heap had ``used`` cells. With ``items``, only the newest."""
        older = 0 if items is None else max(used - CELLS_PER_ITEM * items, 0)
        heap = {"…": f"{older} older cells"} if older else {}
        for a in self._cells[older:used]:
            heap[f"@{a.number}"] = self.value(a.value)
        return {**self.registers(registers, None, items), "heap": heap, "collections": "0"}
