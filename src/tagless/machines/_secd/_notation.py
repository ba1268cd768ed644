"""Code in the textbook's notation. Users store this text, so it must not change.

Each instruction says how it is written. This joins the pieces, and `_reader` reads them back.
"""

from collections.abc import Iterable, Iterator
from typing import ClassVar, Protocol, TypeAlias

from ...base import plain_name
from ...core import Span
from ...runtime import barred
from ...syntax import name_text

RESERVED = frozenset({
    "ap", "tailap", "sel", "pop", "swap", "bind", "declare", "unbind", ":=",
    "capture", "reset", "shift", "try", "raise", "void", "ε",
})  # fmt: skip
"""A variable with one of these names is written between bars."""

Piece: TypeAlias = "str | Iterable[Written]"
"""Some text, or a block that is still to be written."""


class Written(Protocol):
    """What an error or a trace needs of an instruction."""

    word: ClassVar[str]
    span: Span | None

    def _notation(self, reserved: frozenset[str]) -> list[Piece]: ...


def name_in_code(name: str, reserved: frozenset[str] = frozenset()) -> str:
    if name != plain_name(name):  # a first-order function
        name = f"{plain_name(name)}()"
    return barred(name) if name in reserved else name_text(name)


def _spaced(code: Iterable[Written], reserved: frozenset[str]) -> Iterator[Piece]:
    is_empty = True
    for instruction in code:
        if not is_empty:
            yield " "
        yield from instruction._notation(reserved)
        is_empty = False
    if is_empty:
        yield "ε"


def code_pieces(code: Iterable[Written], reserved: frozenset[str] = RESERVED) -> Iterator[str]:
    """The text in small pieces, so that a caller can stop early."""
    open_blocks = [_spaced(code, reserved)]
    while open_blocks:
        piece = next(open_blocks[-1], None)
        if piece is None:
            open_blocks.pop()
        elif isinstance(piece, str):
            yield piece
        else:
            open_blocks.append(_spaced(piece, reserved))
