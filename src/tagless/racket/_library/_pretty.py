"""``pretty-print``: a value that does not fit on its line gets a line for each of its parts."""

from functools import partial
from typing import NamedTuple

from ...core import Runtime, Text, Value, charge
from .._data import ANYTHING, Mode, Part, Printer, Style, memory, reserve, text_of
from .._expanding import RACKET

_COLUMNS = 79


class _Placed(NamedTuple):
    """A part that may have to be broken. So many ``closers`` follow it on its line."""

    part: Part
    closers: int


def _fits(printer: Printer, part: Part, room: int) -> bool:
    pending: list[str | Part] = [part]
    while pending and room >= 0:
        item = pending.pop()
        if isinstance(item, str):
            room -= len(item)
        else:
            inside = printer.layout(*item)
            charge(len(inside), weight=4)
            pending += reversed(inside)
    return room >= 0


def _broken(printer: Printer, part: Part, column: int, closers: int) -> list[str | _Placed]:
    """Its layout, with a new line for each gap."""
    layout = printer.layout(*part)
    opener = next((item for item in layout if isinstance(item, str) and "(" in item), "")
    quotes = layout.index(opener) if opener else 0
    new_line = "\n" + " " * (column + quotes + opener.find("(") + 1)
    gaps = {" ": new_line}
    if not opener.startswith("#hash"):
        gaps[" . "] = f"{new_line}.{new_line}"
    items: list[str | _Placed] = []
    for index, item in enumerate(layout):
        if isinstance(item, str):
            items.append(gaps.get(item, item))
        else:
            is_last = index >= len(layout) - 2
            items.append(_Placed(item, closers + len(layout) - 1 - index if is_last else 0))
    return items


def _pretty(mode: Mode, runtime: Runtime, value: Value) -> str:
    flat = text_of(runtime, value, mode)
    printer = memory(runtime, Style).printer(value)
    if len(flat) <= _COLUMNS or printer.has_labels():
        return flat
    texts: list[str] = []
    column = size = 0
    pending: list[str | Part | _Placed] = [_Placed(Part(value, mode), 0)]
    while pending:
        item = pending.pop()
        if isinstance(item, str):
            texts.append(item)
            column = len(item) - item.rfind("\n") - 1 if "\n" in item else column + len(item)
            size += len(item)
            runtime.check_size(size)
            charge(len(item))
        elif isinstance(item, Part):
            pending += reversed(printer.layout(*item))
        elif _fits(printer, item.part, _COLUMNS - column - item.closers):
            pending.append(item.part)
        else:
            pending += reversed(_broken(printer, item.part, column, item.closers))
    reserve(runtime, size)
    return "".join(texts)


def _show(mode: Mode, runtime: Runtime, value: Value) -> None:
    runtime.write(_pretty(mode, runtime, value) + "\n")


for _name, _mode in (("display", Mode.DISPLAY), ("write", Mode.QUOTED), ("print", Mode.PRINT)):
    RACKET.function(f"pretty-{_name}", ANYTHING, effect=True)(partial(_show, _mode))
RACKET.function("pretty-format", ANYTHING, effect=True)(
    lambda runtime, value: Text(_pretty(Mode.PRINT, runtime, value))
)
