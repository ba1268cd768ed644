"""Every engine and peer on every workload, at the usual size and at ten times the work."""

import json
import subprocess
import sys
from pathlib import Path
from typing import Any

from .report import chart, table, times
from .worker import ENGINES, PEERS
from .workloads import WORKLOADS, Workload

_PATIENCE = 60
_RUNNERS = [*ENGINES, *PEERS]
_CHARTED = ["compiled", "monadic", "secd", "cek", "tree walker", "calysto-scheme"]
Result = dict[str, Any]


def _measure(runner: str, workload: Workload, size: int) -> Result:
    command = [sys.executable, "-m", "benchmarks.worker", runner, workload.name, str(size)]
    try:
        ended = subprocess.run(command, capture_output=True, text=True, timeout=_PATIENCE)
    except subprocess.TimeoutExpired:
        return {"failure": "too slow"}
    if ended.returncode > 0:
        sys.exit(ended.stderr)
    result: Result = {"failure": "crash"} if ended.returncode else json.loads(ended.stdout)
    return result


def _both_sizes(runner: str, workload: Workload) -> tuple[Result, Result]:
    print(f"{workload.name}: {runner}", file=sys.stderr)
    usual = _measure(runner, workload, workload.sizes[0])
    if "failure" in usual:
        return usual, usual
    if usual["seconds"] * workload.growth > _PATIENCE / 2 and runner in PEERS:
        return usual, {"failure": "not run"}
    return usual, _measure(runner, workload, workload.sizes[1])


def _ratio(result: Result) -> float | str:
    ratio: float | str = result.get("failure") or result["seconds"] / result["by_hand"]
    return ratio


def _cell(result: Result) -> str:
    ratio = _ratio(result)
    return ratio if isinstance(ratio, str) else f"{times(ratio)}, {result['megabytes']:.0f} MB"


def _growth(usual: Result, large: Result, workload: Workload) -> str:
    if "failure" in large:
        return ""
    return f"{large['seconds'] / usual['seconds'] * 10 / workload.growth:.1f}x"


def main() -> None:
    results = {w: {runner: _both_sizes(runner, w) for runner in _RUNNERS} for w in WORKLOADS}
    for size, title in enumerate(["usual size", "ten times the work"]):
        rows = []
        for workload, row in results.items():
            by_hand = f"{row['compiled'][size]['by_hand'] * 1000:.0f} ms"
            rows.append([workload.name, by_hand, *(_cell(both[size]) for both in row.values())])
        table([title, "Python", *_RUNNERS], rows)
    table(
        ["time for ten times the work", *ENGINES],
        ([w.name, *(_growth(*row[e], w) for e in ENGINES)] for w, row in results.items()),
    )
    ratios = {w.name: {r: _ratio(row[r][0]) for r in _CHARTED} for w, row in results.items()}
    (Path(__file__).parent.parent / "docs/speed.svg").write_text(chart(ratios))
