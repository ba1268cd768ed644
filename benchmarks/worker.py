"""One runner on one workload, in a process of its own, so that it has its own peak memory."""

import json
import sys
import time
from collections.abc import Callable
from functools import partial
from pathlib import Path
from typing import NamedTuple

from tagless import evaluate
from tagless.core import UnsupportedFeature

from . import peers
from .runners import PEERS
from .workloads import WORKLOADS

_MOST_ROUNDS = 15
_ENOUGH_SECONDS = 3.0
_LONG_ROUND = 0.5


class Timing(NamedTuple):
    seconds: float
    by_hand: float
    """The seconds that the hand-written Python took."""
    megabytes: float


Result = Timing | str
"""A string says why there is no timing."""


def _runner(name: str) -> Callable[[str], object]:
    if name not in PEERS:
        return partial(evaluate, engine=name)
    if name == "calysto-scheme":
        return peers.calysto_scheme()
    sys.setrecursionlimit(20_000)
    return peers.tree_walker if name == "tree walker" else peers.on_returns_reader


def _megabytes(field: str) -> float:
    for line in Path("/proc/self/status").read_text().splitlines():
        if line.startswith(field):
            _, kilobytes, _ = line.split()
            return int(kilobytes) / 1024
    raise LookupError(field)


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


def measure(runner: str, workload_name: str, size: int) -> Result:
    """The runner and the hand-written Python take turns, and each keeps its best time."""
    workload = next(each for each in WORKLOADS if each.name == workload_name)
    run = _runner(runner)
    run("1")  # so that its imports are not measured
    memory_before = _megabytes("VmRSS")
    megabytes = 0.0
    times: list[float] = []
    baselines: list[float] = []
    while len(times) < _MOST_ROUNDS and sum(times) < _ENOUGH_SECONDS:
        try:
            seconds, answer = timed(partial(run, workload.program(size)))
        except RecursionError:
            return "overflow"
        except UnsupportedFeature:
            return "n/a"
        if not times:  # later, the peak may be that of the hand-written Python
            megabytes = _megabytes("VmHWM") - memory_before
        turns = 1 if seconds < _LONG_ROUND else 3  # there will be few long rounds
        for _ in range(turns):
            baseline, expected = _by_hand(partial(workload.by_hand, size))
            baselines.append(baseline)
        if answer != expected:
            if runner not in PEERS:
                raise AssertionError(f"{runner} gives {answer} for {workload_name}, not {expected}")
            return "overflow" if "recursion" in str(answer).lower() else "error"
        times.append(seconds)
    return Timing(min(times), min(baselines), megabytes)


if __name__ == "__main__":
    runner_name, workload_name, size_text = sys.argv[1:]
    print(json.dumps(measure(runner_name, workload_name, int(size_text))))
