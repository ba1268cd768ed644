"""Breaking a row of words into lines, in linear time. The idea is Oppen's."""

import sys
from enum import Enum, auto
from itertools import accumulate
from typing import NamedTuple, TypeAlias

_INDENT = 2
_TOO_WIDE = 1 << 40


class Text(NamedTuple):
    text: str
    terminal: str


class Gap(NamedTuple):
    """A place between two words."""

    flat: str
    """What is written if the line goes on."""
    may_break: bool = False
    """Whether it is a new line if the group around it does not fit."""
    must_break: bool = False


class Mark(Enum):
    GROUP = auto()
    """Its gaps break together, if it does not fit the rest of the line."""
    SHY_GROUP = auto()
    """The same, but only if that makes it fit. If not, it had better break further in."""
    END_GROUP = auto()
    INDENT = auto()
    END_INDENT = auto()


Piece: TypeAlias = Text | Gap | Mark


def layout(pieces: list[Piece], width: int | None) -> str:
    room = width or sys.maxsize
    needs = _needs(pieces)
    lines: list[str] = []
    is_broken = [False]
    column = margin = 0
    for index, piece in enumerate(pieces):
        if isinstance(piece, Text):
            lines.append(piece.text)
            _, line_end, last_line = piece.text.rpartition("\n")
            column = len(last_line) + (0 if line_end else column)
        elif isinstance(piece, Gap):
            if piece.may_break and is_broken[-1]:
                column = min(margin, room // 2)  # indenting on would take quadratic space
                lines.append("\n" + " " * column)
            else:
                column += len(piece.flat)
                lines.append(piece.flat)
        elif piece in (Mark.GROUP, Mark.SHY_GROUP):
            would_help = piece is Mark.GROUP or margin + _INDENT + needs[index] <= room
            is_broken.append(column + needs[index] > room and would_help)
        elif piece is Mark.END_GROUP:
            is_broken.pop()
        else:
            margin += _INDENT if piece is Mark.INDENT else -_INDENT
    return "".join(lines)


def _needs(pieces: list[Piece]) -> dict[int, int]:
    """For each group, its width on one line, with what follows it up to a gap that may break."""
    offsets = [0, *accumulate(map(_width, pieces))]
    needs: dict[int, int] = {}
    ends: list[int] = []
    next_break = offsets[-1]
    for index in reversed(range(len(pieces))):
        piece = pieces[index]
        if isinstance(piece, Gap) and piece.may_break:
            next_break = offsets[index]
        elif piece is Mark.END_GROUP:
            ends.append(next_break)
        elif piece is Mark.GROUP or piece is Mark.SHY_GROUP:
            needs[index] = ends.pop() - offsets[index]
    return needs


def _width(piece: Piece) -> int:
    if isinstance(piece, Gap):
        return _TOO_WIDE if piece.must_break else len(piece.flat)
    return len(piece.text) if isinstance(piece, Text) else 0
