"""Every engine and peer on every workload, each at a size that suits its speed.

``python -m benchmarks speed:fib,tak`` measures only those workloads.
"""

import json
import subprocess
import sys
from collections.abc import Callable
from pathlib import Path

from .report import chart, table, times
from .runners import CHARTED, PEERS, TIMED_ENGINES
from .worker import Result, Timing
from .workloads import WORKLOADS, Workload

_RUNNERS = [*TIMED_ENGINES, *PEERS]
_CHART = Path(__file__).parent.parent / "docs/speed.svg"

Results = dict[Workload, dict[str, Result]]
"""For each workload, the result of each runner."""


def _measure(runner: str, workload: Workload) -> Result:
    print(f"{workload.name}: {runner}", file=sys.stderr)
    command = [sys.executable, "-m", "benchmarks.worker", runner, workload.name]
    ended = subprocess.run(command, capture_output=True, text=True)
    if ended.returncode < 0:  # a signal ended it
        return "crash"
    if ended.returncode > 0:
        sys.exit(ended.stderr)
    printed = json.loads(ended.stdout)
    return printed if isinstance(printed, str) else Timing(*printed)


def _ratio(result: Result) -> float | str:
    return result if isinstance(result, str) else result.seconds / result.by_hand


def _time_and_memory(timing: Timing) -> str:
    return f"{times(timing.seconds / timing.by_hand)}, {timing.megabytes:.0f} MB"


def _print(title: str, results: Results, runners: list[str], cell: Callable[[Timing], str]) -> None:
    def text(result: Result) -> str:
        return result if isinstance(result, str) else cell(result)

    rows = [
        [workload.name, *(text(row[runner]) for runner in runners)]
        for workload, row in results.items()
    ]
    table([title, *runners], rows)


def _draw_chart(results: Results) -> None:
    ratios = {}
    for workload, row in results.items():
        ratios[workload.name] = {runner: _ratio(row[runner]) for runner in CHARTED}
    _CHART.write_text(chart(ratios))


def main(*names: str) -> None:
    workloads = {workload.name: workload for workload in WORKLOADS}
    if unknown := set(names) - workloads.keys():
        sys.exit(f"there is no workload {unknown.pop()}: choose from {', '.join(workloads)}")
    results = {
        workloads[name]: {runner: _measure(runner, workloads[name]) for runner in _RUNNERS}
        for name in names or workloads
    }
    _print("time and memory", results, _RUNNERS, _time_and_memory)
    _print("size", results, _RUNNERS, lambda timing: f"{timing.size:,}")
    _print("time for ten times the work", results, TIMED_ENGINES, lambda timing: timing.growth)
    if not names:
        _draw_chart(results)
