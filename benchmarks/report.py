"""Tables and the chart."""

from collections.abc import Iterable, Sequence
from math import log10

_COLOURS = ["#0072b2", "#009e73", "#56b4e9", "#999999", "#e69f00", "#d55e00"]

# In pixels.
_TOP = 44
_LEFT = 230
_DECADE = 130
_BAR_SPACING = 13
_GROUP_SPACING = 10


def table(header: Sequence[str], rows: Iterable[Sequence[str]]) -> None:
    print(f"| {' | '.join(header)} |\n|{' --- |' * len(header)}")
    for row in rows:
        print(f"| {' | '.join(row)} |", flush=True)
    print()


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
