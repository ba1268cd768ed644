"""Tables and the chart."""

from collections.abc import Iterable, Sequence
from math import log10
from typing import TypeAlias

_COLOURS = ["#0072b2", "#009e73", "#56b4e9", "#999999", "#e69f00", "#d55e00"]

# In pixels.
_TOP = 44
_LEFT = 230
_DECADE = 130
_BAR_SPACING = 13
_GROUP_SPACING = 10


TARGET = "target"
"""The heading of a column that is for whoever tunes, and is left out of the manual."""

Table: TypeAlias = list[Sequence[str]]
"""The header, and then the rows."""

printed: list[Table] = []


def _line(cells: Iterable[str]) -> str:
    return f"| {' | '.join(cells)} |"


def table(header: Sequence[str], rows: Iterable[Sequence[str]]) -> None:
    """Print each row as it comes, and keep the whole in `printed`."""
    printed.append([header])
    print(_line(header), _line("---" for _ in header), sep="\n")
    for row in rows:
        printed[-1].append(row)
        print(_line(row), flush=True)
    print()


def for_the_manual(whole: Table) -> str:
    header, *rows = whole
    kept = [index for index, title in enumerate(header) if title != TARGET]
    lines = [header, ["---"] * len(header), *rows]
    return "\n".join(_line(cells[index] for index in kept) for cells in lines)


def times(ratio: float) -> str:
    if ratio < 3:
        return f"{ratio:.2f}x"
    if ratio < 30:
        return f"{ratio:.1f}x"
    return f"{ratio:.0f}x"


def duration(seconds: float) -> str:
    if seconds < 0.001:
        return f"{seconds * 1e6:.1f} µs"
    if seconds < 1:
        return f"{seconds * 1e3:.1f} ms"
    return f"{seconds:.1f} s"


def _length(ratio: float) -> float:
    """The scale starts at a half, so that a ratio of 1 has a bar too."""
    return max(_DECADE * log10(2 * ratio), 1)


def chart(ratios: dict[str, dict[str, float | str]]) -> str:
    """For each workload a bar for each runner, on a logarithmic scale."""
    parts = []
    y = _TOP
    for workload, row in ratios.items():
        parts.append(f'<text x="8" y="{y + 9}" font-weight="bold">{workload}</text>')
        for (runner, ratio), colour in zip(row.items(), _COLOURS, strict=True):
            width = 0 if isinstance(ratio, str) else _length(ratio)
            label = ratio if isinstance(ratio, str) else times(ratio)
            parts += [
                f'<text x="{_LEFT - 6}" y="{y + 9}" text-anchor="end">{runner}</text>',
                f'<rect x="{_LEFT}" y="{y}" width="{width:.0f}" height="10" fill="{colour}"/>',
                f'<text x="{_LEFT + width + 4:.0f}" y="{y + 9}">{label}</text>',
            ]
            y += _BAR_SPACING
        y += _GROUP_SPACING
    one = _LEFT + _length(1)
    return "\n".join(
        [
            f'<svg xmlns="http://www.w3.org/2000/svg" width="780" height="{y}" '
            'font-family="sans-serif" font-size="11">',
            '<rect width="100%" height="100%" fill="white"/>',
            '<text x="8" y="20" font-size="13">Time as a multiple of hand-written Python (the '
            "dashed line), on a logarithmic scale. Shorter is better.</text>",
            *parts,
            f'<path d="M{one:.0f} 34V{y}" stroke="black" stroke-dasharray="3"/>',
            "</svg>\n",
        ]
    )
