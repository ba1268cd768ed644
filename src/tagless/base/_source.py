"""Program text, positions in it, and how bytes from a file become text."""

import codecs
from typing import NamedTuple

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
        return f"{self.source.name}:{self.line}:{self.column}"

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
        # Tabs are kept in both lines, so that the caret is in line however wide they are.
        shown = "".join(c if c.isprintable() or c == "\t" else " " for c in before + after)
        indent = "".join(c if c == "\t" else " " for c in before)
        return f"{shown}\n{indent}^"


# The mark of UTF-32 starts with that of UTF-16, so it is tried first.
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
    # In UTF-16, one of the two bytes of an ASCII character is zero. A quarter of such is enough.
    characters = len(data) / 2
    zeros_first = data[::2].count(0)
    zeros_second = data[1::2].count(0)
    if len(data) % 2 == 0 and max(zeros_first, zeros_second) > characters / 4:
        return "utf-16-le" if zeros_second > zeros_first else "utf-16-be"
    try:
        data.decode("utf-8")
    except UnicodeDecodeError:
        return "cp1252"
    return "utf-8"
