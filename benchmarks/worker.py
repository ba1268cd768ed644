"""One runner on one workload, in a process of its own, so that it has its own peak memory."""

import json
import sys
import time
from collections.abc import Callable
from functools import partial
from pathlib import Path

from tagless import evaluate
from tagless.core import UnsupportedFeature

from . import peers
from .workloads import WORKLOADS

ENGINES = ["compiled", "monadic", "secd", "cek", "secdh"]
PEERS = ["tree walker", "returns Reader", "calysto-scheme"]
_ROUNDS, _SECONDS = 15, 3.0


def _runner(name: str) -> Callable[[str], object]:
    if name == "calysto-scheme":
        return peers.calysto_scheme()
    if name in ENGINES:
        return partial(evaluate, engine=name)
    sys.setrecursionlimit(20_000)
    return peers.tree_walker if name == "tree walker" else peers.on_returns_reader


def _memory(field: str) -> float:
    lines = Path("/proc/self/status").read_text().splitlines()
    return next(int(line.split()[1]) for line in lines if line.startswith(field)) / 1024


def timed(action: Callable[[], object]) -> tuple[float, object]:
    start = time.process_time()
    result = action()
    return time.process_time() - start, result


def _by_hand(action: Callable[[], object]) -> tuple[float, object]:
    usual = sys.getrecursionlimit()
    sys.setrecursionlimit(2_000_000)
    try:
        return timed(action)
    finally:
        sys.setrecursionlimit(usual)


def measure(runner: str, workload_name: str, size: int) -> dict[str, float | str]:
    """The runner and the hand-written Python take turns, and each keeps its best time."""
    workload = next(each for each in WORKLOADS if each.name == workload_name)
    run, result = _runner(runner), dict[str, float | str]()
    run("1")
    before, times, baselines = _memory("VmRSS"), list[float](), []
    while len(times) < _ROUNDS and sum(times) < _SECONDS:
        try:
            seconds, answer = timed(partial(run, workload.program(size)))
        except (RecursionError, UnsupportedFeature) as error:
            return {"failure": "overflow" if isinstance(error, RecursionError) else "n/a"}
        result.setdefault("megabytes", _memory("VmHWM") - before)
        for _ in range(1 if seconds < 0.5 else 3):
            baseline, expected = _by_hand(partial(workload.by_hand, size))
            baselines.append(baseline)
        if answer != expected and runner in ENGINES:
            raise AssertionError(f"{runner} gives {answer} for {workload_name}, not {expected}")
        if answer != expected:
            return {"failure": "overflow" if "ecursion" in str(answer) else "error"}
        times.append(seconds)
    return result | {"seconds": min(times), "by_hand": min(baselines)}


if __name__ == "__main__":
    print(json.dumps(measure(sys.argv[1], sys.argv[2], int(sys.argv[3]))))
