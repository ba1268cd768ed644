"""Laying out nested groups of words to a width, in linear time and space."""

import sys
from typing import TypeAlias

Document: TypeAlias = "str | Group"


class Group:
    """Items between brackets. If they do not fit a line, all but the first ``keep`` get one."""

    __slots__ = ("closer", "indent", "items", "keep", "opener", "width")

    def __init__(
        self,
        items: list[Document],
        keep: int = 1,
        opener: str = "(",
        closer: str = ")",
        indent: int = 2,
    ) -> None:
        self.items = items
        self.keep = keep
        self.opener = opener
        self.closer = closer
        self.indent = indent
        inside = sum(len(item) if isinstance(item, str) else item.width for item in items)
        spaces = max(len(items) - 1, 0)
        self.width: int = len(opener) + inside + spaces + len(closer)
        """On one line."""


def kept_with(head: Document) -> int:
    """The ``keep`` of a call: a head that is one word has its first argument beside it."""
    return 2 if isinstance(head, str) else 1


_Gap: TypeAlias = str | int
"""What comes before an item: some text, or a new line with this margin."""
_Pending: TypeAlias = tuple[_Gap, Document, int]
"""A gap, the item after it, and the width of the brackets that close right after that."""


def layout(document: Document, width: int | None) -> str:
    width = width or sys.maxsize
    deepest = width // 2  # beyond this, lines are filled: indenting on would take quadratic space
    pieces = []
    column = margin = 0
    pending: list[_Pending] = [("", document, 0)]
    while pending:
        gap, item, trailing = pending.pop()
        if isinstance(gap, str) and column > margin:
            needed = _start_width(item)
            if column + len(gap) + needed > width:
                gap = max(0, min(margin, width - needed))
        if isinstance(gap, str):
            pieces.append(gap)
            column += len(gap)
        else:
            pieces.append("\n" + " " * gap)
            column = margin = gap
        if isinstance(item, str):
            text = item
        else:
            text = item.opener
            indent = column + item.indent
            is_broken = column + item.width + trailing > width and indent <= deepest
            pending += reversed(_contents(item, indent if is_broken else " ", trailing))
        pieces.append(text)
        column += len(text)
    return "".join(pieces)


def _start_width(item: Document) -> int:
    """A bracket stays on one line with the word after it."""
    if isinstance(item, str):
        return len(item)
    first = item.items[0] if item.items else ""
    return len(item.opener) + (len(first) if isinstance(first, str) else 0)


def _contents(group: Group, loose_gap: _Gap, trailing: int) -> list[_Pending]:
    """All that follows the opener. ``loose_gap`` comes before each item that is not kept."""
    contents: list[_Pending] = []
    last = len(group.items) - 1
    for index, item in enumerate(group.items):
        gap = loose_gap
        if index == 0:
            gap = ""
        elif index < group.keep:
            gap = " "
        contents.append((gap, item, trailing + len(group.closer) if index == last else 0))
    contents.append(("", group.closer, 0))
    return contents
