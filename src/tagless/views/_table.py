"""A trace as a table that fits a width. Rows are written as the states come."""

from collections.abc import Iterable, Iterator
from itertools import zip_longest

from rich.cells import cell_len, chop_cells, set_cell_size

from ..stepping import Registers, State, bindings_text

_SHARES = {"term": 5, "code": 3, "control": 3, "continuation": 3, "heap": 3}
_ITEMS, _LINES, _SEPARATOR = 6, 12, " │ "


def _cell(register: str | list[str] | dict[str, str]) -> list[str]:
    if isinstance(register, dict):
        return [bindings_text(register)]
    return [register] if isinstance(register, str) else register or ["ε"]


def _wrapped(texts: list[str], width: int) -> list[str]:
    lines: list[str] = []
    for text in texts:
        lines.append("")
        for word in "".join(c if c.isprintable() else " " for c in text).split(" "):
            if cell_len(joined := f"{lines[-1]} {word}".lstrip()) <= width:
                lines[-1] = joined
            else:
                lines[len(lines) - (not lines[-1]) :] = chop_cells(word, width)
    return lines if len(lines) <= _LINES else [*lines[: _LINES - 1], "…"]


def _widths(names: list[str], width: int) -> list[int]:
    fixed = [5, 11] if width >= 72 else [3, 4]
    room = width - sum(fixed) - len(_SEPARATOR) * (len(names) + 1)
    shares = [_SHARES.get(name, 2) for name in names]
    return [*fixed, *(max(room * share // sum(shares), 2) for share in shares)]


def _row(cells: list[list[str]], widths: list[int]) -> Iterator[str]:
    for line in zip_longest(*map(_wrapped, cells, widths), fillvalue=""):
        yield _SEPARATOR.join(map(set_cell_size, line, widths)).rstrip()


def table_lines(states: Iterable[State], width: int) -> Iterator[str]:
    widths: list[int] = []
    collections: object = "0"
    for state in states:
        registers: Registers = state.registers(_ITEMS)
        before, collections = collections, registers.pop("collections", "0")
        if not widths:
            widths = _widths(list(registers), width)
            yield from _row([["#"], ["rule"], *([name] for name in registers)], widths)
            yield "─┼─".join("─" * column for column in widths)
        rule = [state.rule, *["collect"] * (collections != before)]
        yield from _row([[str(state.index)], rule, *map(_cell, registers.values())], widths)
        if state.output:
            yield from _wrapped([f"output: {state.output!r}"], width)
