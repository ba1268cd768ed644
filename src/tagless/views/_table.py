"""A trace as a table that fits a width. Rows are written as the states come."""

import re
from collections.abc import Iterable, Iterator
from itertools import zip_longest
from typing import TypeAlias

from rich.cells import cell_len, set_cell_size

from ..stepping import Collection, Explanation, Sort, State, Thing

_SEPARATOR = " │ "

# The columns for the state's number and its rule have fixed widths. The registers share the rest.
_NARROW_BELOW = 72
_FIRST_DIGITS = 3
_RULE_WIDTH = 11
_NARROW_RULE_WIDTH = 4
_SHARES = {
    "stack": 4,
    "code": 8,
    "dump": 3,
    "cells": 3,
    "term": 16,
    "control": 7,
    "continuation": 7,
}
_USUAL_SHARE = 6
_LEAST_WIDTH = 2  # a wide character takes two places

_USUAL_LINES = 3
_MOST_LINES = {"term": 12, "continuation": 4}
_AN_ITEM_A_LINE = ("continuation",)
_SHOWN_MOVES = 12
_FEW_ROWS = 2
_MARGIN = "    "  # of the lines between rows

_Explained: TypeAlias = dict[str, Explanation]
"""What the reader was last told of each name."""


def table_lines(states: Iterable[State], width: int) -> Iterator[str]:
    """A row for each state. Under it, each name is explained that is new or has changed."""
    widths: list[int] = []
    explained: _Explained = {}
    for state in states:
        scene, things = state._scene()
        if not widths:  # the first state says which columns there are
            widths = _widths(list(scene.registers), width, _FIRST_DIGITS)
            titles = "#", "rule", *scene.registers
            yield from _row([_lines_of(*each) for each in zip(titles, widths, strict=True)], widths)
            yield "─┼─".join("─" * column for column in widths)
        if len(str(state.index)) > widths[0]:
            widths = _widths(list(scene.registers), width, len(str(state.index)))
        if scene.note:
            yield from _between_rows("↓", [scene.note], width)
        if scene.collection:
            yield from _between_rows("collect:", _moves(scene.collection), width)
            explained = _after_collection(explained, scene.collection)
        if scene.rewriting:
            yield from _between_rows("↓", [f"{state.rule}: {scene.notation}"], width)
        number_width, rule_width, *register_widths = widths
        cells = [_lines_of(str(state.index), number_width), _lines_of(state.rule, rule_width)]
        cells += map(_cell, scene.registers, scene.registers.values(), register_widths)
        yield from _row(cells, widths)
        yield from _explanations(things, explained, width)
        if state.output:
            yield from _between_rows("output:", [repr(state.output)], width)


def _widths(registers: list[str], width: int, digits: int) -> list[int]:
    fixed = digits, _NARROW_RULE_WIDTH if width < _NARROW_BELOW else _RULE_WIDTH
    separators = len(fixed) + len(registers) - 1
    room = width - sum(fixed) - separators * len(_SEPARATOR)
    shares = [_SHARES.get(name, _USUAL_SHARE) for name in registers]
    shared = [max(room * share // sum(shares), _LEAST_WIDTH) for share in shares]
    return [*fixed, *shared]


def _explanations(things: dict[str, Thing], explained: _Explained, width: int) -> Iterator[str]:
    """``explained`` is brought up to date."""
    changed, new = [], []
    for name, thing in things.items():
        if name not in explained:
            new.append(f"{name} = {thing.explanation.text}")
        elif explained[name] != thing.explanation:
            changed.append(_change(name, explained[name], thing))
        explained[name] = thing.explanation
    yield from _between_rows("now", changed, width)
    yield from _between_rows("where", new, width)


def _change(name: str, before: Explanation, thing: Thing) -> str:
    """Of a large environment, only the bindings that have changed."""
    text, rows = thing.explanation
    if thing.sort is not Sort.ENVIRONMENT or len(rows) <= _FEW_ROWS:
        return f"{name} = {text}"
    return f"{name} has {', '.join(' '.join(row) for row in rows if row not in before.rows)}"


def _after_collection(explained: _Explained, collection: Collection) -> _Explained:
    """A cell that did not stay in its place will hold something new."""
    stayed = {f"@{old}" for old, _, new, _ in collection.moves if old == new}
    return {name: text for name, text in explained.items() if name[0] != "@" or name in stayed}


def _moves(collection: Collection) -> list[str]:
    texts = [f"{collection.kept} kept, {collection.freed} freed"]
    moved = [move for move in collection.moves if move.new_address not in (None, move.old_address)]
    texts += [f"@{move.old_address} → @{move.new_address}" for move in moved[:_SHOWN_MOVES]]
    if len(moved) > _SHOWN_MOVES:
        texts.append("…")
    return texts


def _between_rows(label: str, texts: list[str], width: int) -> Iterator[str]:
    """As many of ``texts`` on a line as fit there."""
    start = f"{_MARGIN}{label} " if width >= _NARROW_BELOW else ""
    if texts and not start:
        texts = [f"{label} {texts[0]}", *texts[1:]]
    room = max(width - len(start), _LEAST_WIDTH)
    lines: list[str] = []
    for text in texts:
        first, *others = _lines_of(text, room)
        if lines and not others and cell_len(f"{lines[-1]};  {first}") <= room:
            lines[-1] += f";  {first}"
        else:
            lines += first, *others
    for line in lines:
        yield start + line
        start = " " * len(start)


def _cell(register: str, items: list[str], width: int) -> list[str]:
    if register in _AN_ITEM_A_LINE:
        lines = [_cut(_printable(item), width) for item in items] or ["ε"]
    else:
        lines = _lines_of(" ".join(items) or "ε", width)
    most = _MOST_LINES.get(register, _USUAL_LINES)
    if len(lines) > most:
        return [*lines[: most - 1], _cut(f"{lines[most - 1]} …", width)]
    return lines


def _row(cells: list[list[str]], widths: list[int]) -> Iterator[str]:
    for line in zip_longest(*cells, fillvalue=""):
        padded = map(set_cell_size, line, widths)
        yield _SEPARATOR.join(padded).rstrip()


def _printable(text: str) -> str:
    if text.isprintable():
        return text
    return "".join(character if character.isprintable() else " " for character in text)


def _cut(text: str, width: int) -> str:
    return text if cell_len(text) <= width else set_cell_size(text, width - 1) + "…"


def _words(text: str, width: int) -> Iterator[str]:
    """A binding counts as one word if it fits on a line."""
    for phrase in re.split("(?<!↦) (?!↦)", _printable(text)):
        yield from [phrase] if cell_len(phrase) <= width else phrase.split(" ")


def _lines_of(text: str, width: int) -> list[str]:
    """Lines break between words, and inside a word only if it is longer than a line."""
    lines = [""]
    for word in _words(text, width):
        joined = f"{lines[-1]} {word}".lstrip()
        if cell_len(joined) <= width:
            lines[-1] = joined
            continue
        if lines[-1]:
            lines.append("")
        for character in word:
            if cell_len(lines[-1] + character) > width:
                lines.append("")
            lines[-1] += character
    return lines
