"""Every engine and peer on every workload, at the usual size and at ten times the work."""

import json
import subprocess
import sys
from pathlib import Path

from .report import chart, table, times
from .runners import CHARTED, PEERS, TIMED_ENGINES
from .worker import Result, Timing
from .workloads import WORKLOADS, Workload

_PATIENCE = 60
_RUNNERS = [*TIMED_ENGINES, *PEERS]
_CHART = Path(__file__).parent.parent / "docs/speed.svg"

Results = dict[Workload, dict[str, Result]]
"""For each workload, the result of each runner."""


def _measure(runner: str, workload: Workload, size: int) -> Result:
    command = [sys.executable, "-m", "benchmarks.worker", runner, workload.name, str(size)]
    try:
        ended = subprocess.run(command, capture_output=True, text=True, timeout=_PATIENCE)
    except subprocess.TimeoutExpired:
        return "too slow"
    if ended.returncode < 0:  # a signal ended it
        return "crash"
    if ended.returncode > 0:
        sys.exit(ended.stderr)
    printed = json.loads(ended.stdout)
    return printed if isinstance(printed, str) else Timing(*printed)


def _both_sizes(runner: str, workload: Workload) -> tuple[Result, Result]:
    print(f"{workload.name}: {runner}", file=sys.stderr)
    usual_size, large_size = workload.sizes
    usual = _measure(runner, workload, usual_size)
    if isinstance(usual, str):
        return usual, usual
    if runner in PEERS and usual.seconds * workload.growth > _PATIENCE / 2:
        return usual, "not run"
    return usual, _measure(runner, workload, large_size)


def _ratio(result: Result) -> float | str:
    return result if isinstance(result, str) else result.seconds / result.by_hand


def _cell(result: Result) -> str:
    if isinstance(result, str):
        return result
    return f"{times(result.seconds / result.by_hand)}, {result.megabytes:.0f} MB"


def _by_hand(row: dict[str, Result]) -> str:
    """The time of the hand-written Python, as it was measured beside the first runner to finish."""
    for result in row.values():
        if isinstance(result, Timing):
            return f"{result.by_hand * 1000:.0f} ms"
    return ""


def _growth(usual: Result, large: Result, workload: Workload) -> str:
    if isinstance(usual, str) or isinstance(large, str):
        return ""
    return f"{large.seconds / usual.seconds * 10 / workload.growth:.1f}x"


def _print_ratios(title: str, results: Results) -> None:
    rows = [
        [workload.name, _by_hand(row), *map(_cell, row.values())]
        for workload, row in results.items()
    ]
    table([title, "Python", *_RUNNERS], rows)


def _print_growth(usual: Results, large: Results) -> None:
    rows = []
    for workload in WORKLOADS:
        cells = [
            _growth(usual[workload][engine], large[workload][engine], workload)
            for engine in TIMED_ENGINES
        ]
        rows.append([workload.name, *cells])
    table(["time for ten times the work", *TIMED_ENGINES], rows)


def _draw_chart(results: Results) -> None:
    ratios = {}
    for workload, row in results.items():
        ratios[workload.name] = {runner: _ratio(row[runner]) for runner in CHARTED}
    _CHART.write_text(chart(ratios))


def main() -> None:
    usual: Results = {workload: {} for workload in WORKLOADS}
    large: Results = {workload: {} for workload in WORKLOADS}
    for workload in WORKLOADS:
        for runner in _RUNNERS:
            usual[workload][runner], large[workload][runner] = _both_sizes(runner, workload)
    _print_ratios("usual size", usual)
    _print_ratios("ten times the work", large)
    _print_growth(usual, large)
    _draw_chart(usual)
