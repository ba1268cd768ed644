"""What ``(test)`` prints: a count, and each failed check with its values in frames."""

from collections.abc import Sequence
from typing import NamedTuple, TypeAlias

from ...core import Span

_INDENT = " " * 8


class Framed(NamedTuple):
    """The text of a value."""

    text: str


Sentence: TypeAlias = Sequence[str | Framed]


class Failure(NamedTuple):
    sentence: Sentence
    detail: str = ""
    """For the lines below it."""

    def as_text(self) -> str:
        line = "".join(part if isinstance(part, str) else part.text for part in self.sentence)
        return f"{line}\n{self.detail}" if self.detail else line

    def as_lines(self) -> list[str]:
        top = middle = bottom = _INDENT
        for part in self.sentence:
            if isinstance(part, Framed):
                edge = "─" * (len(part.text) + 2)
                top, middle, bottom = (
                    f"{top}┌{edge}┐",
                    f"{middle}│ {part.text} │",
                    f"{bottom}└{edge}┘",
                )
            else:
                blank = " " * len(part)
                top, middle, bottom = top + blank, middle + part, bottom + blank
        lines = [top, middle, bottom] if top.strip() else [middle]
        return lines + [f"{_INDENT} {line}" for line in self.detail.splitlines()]


def report(count: int, failures: Sequence[tuple[Failure, Span | None]]) -> str:
    if not failures:
        short = {0: "", 1: "The test passed!\n", 2: "Both tests passed!\n"}
        return short.get(count, f"All {count} tests passed!\n")
    lines = ["Ran 1 test." if count == 1 else f"Ran {count} tests."]
    all_failed = len(failures) == count
    lines.append(
        "0 tests passed." if all_failed else f"{len(failures)} of the {count} tests failed."
    )
    lines.append("Check failures:")
    for failure, span in failures:
        lines += failure.as_lines()
        if span:
            lines.append(f"in {span.source.name}, line {span.line}, column {span.column - 1}")
    width = max(map(len, lines))
    return "".join(f"{line.ljust(width)}\n" for line in lines)
