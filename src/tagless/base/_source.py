"""Program text, and positions in it."""

import unicodedata
from typing import NamedTuple

from ._terminal import visible

_BYTE_ORDER_MARK = "\ufeff"
_DOS_END_OF_FILE = "\x1a"


class Source:
    """A named text with plain line ends. A `Span` counts the characters of ``text``.

    A reader of your own makes one, so that its terms and errors can point into it.
    """

    __slots__ = ("name", "text")

    def __init__(self, text: str, name: str = "<string>") -> None:
        plain = text.removeprefix(_BYTE_ORDER_MARK).removesuffix(_DOS_END_OF_FILE)
        self.text = plain.replace("\r\n", "\n").replace("\r", "\n")
        """The text, with a line feed for each line end."""
        self.name = name
        """What messages call it, such as the name of its file."""

    def __repr__(self) -> str:
        return f"<source {self.name}>"


class Span(NamedTuple):
    r"""A stretch of a source. Lines and columns count from 1.

    >>> span = Span(Source("(+ 1\n   two)", "sum.rkt"), 8, 11)
    >>> str(span), span.text
    ('sum.rkt:2:4', 'two')
    """

    source: Source
    start: int
    """The index of its first character in the text of the source, from 0."""
    end: int
    """The index just after its last character."""

    @property
    def line(self) -> int:
        """The line that it starts on."""
        return self.source.text.count("\n", 0, self.start) + 1

    @property
    def column(self) -> int:
        """The column that it starts in."""
        return self.start - self.source.text.rfind("\n", 0, self.start)

    @property
    def text(self) -> str:
        """The characters that it covers."""
        return self.source.text[self.start : self.end]

    def __str__(self) -> str:
        name = visible(self.source.name, keep="")
        return f"{name}:{self.line}:{self.column}"

    def excerpt(self, margin: int = 60) -> str:
        """The line, cut to ``margin`` characters either side, with a caret under the start."""
        text = self.source.text
        line_start = self.start - self.column + 1
        before = text[max(line_start, self.start - margin) : self.start]
        after, _, _ = text[self.start : self.start + margin + 1].partition("\n")
        if self.start - margin > line_start:
            before = "..." + before
        if len(after) > margin:
            after = after[:margin] + "..."
        shown = "".join(c if c.isprintable() or c == "\t" else " " for c in before + after)
        indent = "".join(map(_blank_for, shown[: len(before)]))
        return f"{shown}\n{indent}^"


def _blank_for(character: str) -> str:
    """What takes as much room on a terminal. A tab is kept, since its width is not known."""
    if character == "\t":
        return character
    if unicodedata.category(character) in ("Mn", "Me"):  # an accent on the character before
        return ""
    return "  " if unicodedata.east_asian_width(character) in ("W", "F") else " "
