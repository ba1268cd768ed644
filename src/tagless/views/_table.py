"""A trace as a table that fits a width. Rows are written as the states come."""

from collections.abc import Iterable, Iterator
from itertools import zip_longest
from typing import TypeAlias

from rich.cells import cell_len, chop_cells, set_cell_size

from ..stepping import State, bindings_text
from ._readings import Register, readings

_SHOWN_ITEMS = 6
_SHOWN_LINES = 12
_SEPARATOR = " │ "

# The columns for the state's number and its rule have fixed widths. The registers share the rest.
_NARROW_BELOW = 72
_FIXED_WIDTHS = (5, 11)
_NARROW_FIXED_WIDTHS = (3, 4)
_SHARES = {"term": 5, "code": 3, "control": 3, "continuation": 3, "heap": 3}
_USUAL_SHARE = 2
_LEAST_WIDTH = 2  # a wide character takes two places

_Cell: TypeAlias = list[str]
"""Texts that each begin a new line."""


def table_lines(states: Iterable[State], width: int) -> Iterator[str]:
    """The lines of a table with a row for each state."""
    widths: list[int] = []
    for state, registers, collected in readings(states, _SHOWN_ITEMS):
        if not widths:  # the first state says which columns there are
            widths = _widths(list(registers), width)
            yield from _row([[title] for title in ("#", "rule", *registers)], widths)
            yield "─┼─".join("─" * column for column in widths)
        rule = [state.rule, "collect"] if collected else [state.rule]
        yield from _row([[str(state.index)], rule, *map(_cell, registers.values())], widths)
        if state.output:
            yield from _wrapped([f"output: {state.output!r}"], width)


def _widths(registers: list[str], width: int) -> list[int]:
    fixed = _NARROW_FIXED_WIDTHS if width < _NARROW_BELOW else _FIXED_WIDTHS
    separators = len(fixed) + len(registers) - 1
    room = width - sum(fixed) - separators * len(_SEPARATOR)
    shares = [_SHARES.get(name, _USUAL_SHARE) for name in registers]
    shared = [max(room * share // sum(shares), _LEAST_WIDTH) for share in shares]
    return [*fixed, *shared]


def _cell(register: Register) -> _Cell:
    if isinstance(register, dict):
        return [bindings_text(register)]
    if isinstance(register, str):
        return [register]
    return register or ["ε"]


def _row(cells: list[_Cell], widths: list[int]) -> Iterator[str]:
    columns = map(_wrapped, cells, widths)
    for line in zip_longest(*columns, fillvalue=""):
        padded = map(set_cell_size, line, widths)
        yield _SEPARATOR.join(padded).rstrip()


def _wrapped(cell: _Cell, width: int) -> list[str]:
    lines = [line for text in cell for line in _lines_of(text, width)]
    if len(lines) > _SHOWN_LINES:
        return [*lines[: _SHOWN_LINES - 1], "…"]
    return lines


def _lines_of(text: str, width: int) -> list[str]:
    """Lines break between words, and inside a word only if it is longer than a line."""
    printable = "".join(character if character.isprintable() else " " for character in text)
    lines = [""]
    for word in printable.split(" "):
        joined = f"{lines[-1]} {word}".lstrip()
        if cell_len(joined) <= width:
            lines[-1] = joined
            continue
        if not lines[-1]:
            lines.pop()
        lines += chop_cells(word, width)
    return lines
