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
        self.items, self.keep, self.indent = items, keep, indent
        self.opener, self.closer = opener, closer
        inside = sum(len(item) if isinstance(item, str) else item.width for item in items)
        self.width: int = len(opener) + inside + max(len(items) - 1, 0) + len(closer)


def _start_width(item: Document) -> int:
    """A bracket stays on one line with the word after it."""
    if isinstance(item, str):
        return len(item)
    return len(item.opener) + sum(len(first) for first in item.items[:1] if isinstance(first, str))


def layout(document: Document, width: int | None) -> str:
    width = width or sys.maxsize
    deepest = width // 2  # beyond this, lines are filled: indenting on would take quadratic space
    lines, line, column, margin = [], [""], 0, 0
    # Each entry: what to print, what separates it from the last, and the brackets that follow it.
    pending: list[tuple[Document, str | int, int]] = [(document, "", 0)]
    while pending:
        item, separator, trailing = pending.pop()
        text = item if isinstance(item, str) else item.opener
        if isinstance(separator, int):
            margin = separator
        elif column + len(separator) + _start_width(item) <= width or column <= margin:
            line.append(separator)
            column += len(separator)
        else:
            separator = margin = max(0, min(margin, width - _start_width(item)))
        if isinstance(separator, int):
            lines.append("".join(line))
            line, column = [" " * margin], margin
        if isinstance(item, Group):
            indent = column + item.indent
            broken = column + item.width + trailing > width and indent <= deepest
            pending.append((item.closer, "", 0))
            for index in reversed(range(len(item.items))):
                before = "" if index == 0 else indent if broken and index >= item.keep else " "
                is_last = index == len(item.items) - 1
                pending.append((item.items[index], before, (trailing + len(item.closer)) * is_last))
        line.append(text)
        column += len(text)
    return "\n".join([*lines, "".join(line)])
