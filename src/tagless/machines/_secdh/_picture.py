"""A state of the SECDH machine as text."""

from itertools import islice

from ...core import Environment, Value
from ...stepping import Registers as Texts
from ...stepping import value_text
from .._secd import CELLS_PER_ITEM, Dump, Picture, Registers
from .._segments import Outer
from ._heap import Version
from ._reachability import STATIC


class HeapPicture(Picture):
    """What has a cell is shown as its address."""

    def __init__(self, heap: Version, collections: int) -> None:
        super().__init__()
        self._heap = heap
        self._collections = collections

    def _address(self, thing: object) -> str | None:
        address = self._heap.addresses.get(id(thing), STATIC)
        return None if address == STATIC else f"@{address}"

    def procedure(self, value: Value, nested: bool) -> str | None:
        return self._address(value) or super().procedure(value, nested)

    def binding(self, cell: Environment, nested: bool = False) -> str:
        return self._address(cell) or "?"

    def _contents(self, thing: object) -> str:
        if type(thing) is Environment:
            return f"{thing.name or '_'} = {self.value(thing.value)}"
        is_outermost = True  # `part is thing` would not tell, since a box may hold itself

        def text_of_part(part: Value) -> str | None:
            nonlocal is_outermost
            if not is_outermost:
                return self._address(part)
            is_outermost = False
            return Picture.procedure(self, part, nested=False)

        return value_text(thing, text_of_part)

    def _cells(self, count: int | None) -> dict[str, str]:
        """With ``count``, only the newest."""
        cells, _, used = self._heap
        older = 0 if count is None else max(used - count, 0)
        texts = {"…": f"{older} older cells"} if older else {}
        for address in sorted(islice(cells, older, used)):
            texts[f"@{address}"] = self._contents(cells[address])
        return texts

    def registers(
        self, registers: Registers, outer: Outer[Dump] | None, items: int | None
    ) -> Texts:
        texts = super().registers(registers, outer, items)
        texts["heap"] = self._cells(None if items is None else CELLS_PER_ITEM * items)
        texts["collections"] = str(self._collections)
        return texts
