"""Program text, positions in it, and how bytes from a file become text."""

import codecs
from typing import NamedTuple


class Source:
    """A named text with plain line ends. A `Span` counts the characters of ``text``."""

    __slots__ = ("name", "text")

    def __init__(self, text: str, name: str = "<string>") -> None:
        plain = text.removeprefix("\ufeff").removesuffix("\x1a")  # a mark, and DOS's end of file
        self.text = plain.replace("\r\n", "\n").replace("\r", "\n")
        self.name = name

    def __repr__(self) -> str:
        return f"<source {self.name}>"


class Span(NamedTuple):
    """A stretch of a source. Lines and columns count from 1."""

    source: Source
    start: int
    end: int

    @property
    def line(self) -> int:
        return self.source.text.count("\n", 0, self.start) + 1

    @property
    def column(self) -> int:
        return self.start - self.source.text.rfind("\n", 0, self.start)

    @property
    def text(self) -> str:
        return self.source.text[self.start : self.end]

    def __str__(self) -> str:
        return f"{self.source.name}:{self.line}:{self.column}"

    def excerpt(self, margin: int = 60) -> str:
        """The line, cut to ``margin`` characters either side, with a caret under the start."""
        text = self.source.text
        line_start = self.start - self.column + 1
        before = text[max(line_start, self.start - margin) : self.start]
        after = text[self.start : self.start + margin + 1].partition("\n")[0]
        if self.start - margin > line_start:
            before = "..." + before
        if len(after) > margin:
            after = after[:margin] + "..."
        shown = "".join(c if c.isprintable() or c == "\t" else " " for c in before + after)
        indent = "".join(c if c == "\t" else " " for c in before)
        return f"{shown}\n{indent}^"


_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
    (codecs.BOM_UTF8, "utf-8-sig"),
)


def guess_encoding(data: bytes) -> str:
    """The encoding that a mark declares; else UTF-16 by its zero bytes, UTF-8 or Windows-1252."""
    for mark, encoding in _MARKS:
        if data.startswith(mark):
            return encoding
    even, odd = data[::2].count(0), data[1::2].count(0)
    if len(data) % 2 == 0 and max(even, odd) > len(data) / 8:
        return "utf-16-le" if odd > even else "utf-16-be"
    try:
        data.decode("utf-8")
    except UnicodeDecodeError:
        return "cp1252"
    return "utf-8"
