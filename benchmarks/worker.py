"""One runner on one workload, in a process of its own, so that it has its own peak memory."""

import json
import sys
from collections.abc import Callable
from functools import partial
from pathlib import Path
from typing import NamedTuple

from tagless import evaluate
from tagless.core import UnsupportedFeature

from . import peers
from .runners import PEERS
from .timing import Cost, Work, cost, giving, growth, timed
from .workloads import WORKLOADS, Workload

_ROUNDS = 3
_SMALL_SECONDS = 0.025
"""An engine's smaller size is the first that takes so long, and its larger is ten times that."""
_PEERS_SECONDS = 0.15


class Timing(NamedTuple):
    size: int
    seconds: float
    by_hand: float
    """The seconds that the hand-written Python took."""
    megabytes: float
    growth: str
    """From a tenth of the work. It is empty for a peer."""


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


def _by_hand(action: Callable[[], object]) -> tuple[float, object]:
    usual = sys.getrecursionlimit()
    sys.setrecursionlimit(2_000_000)
    try:
        return timed(action)
    finally:
        sys.setrecursionlimit(usual)


def _first_to_take(seconds: float, sizes: list[int], run: Callable[[int], object]) -> int:
    """Or else the last. A size is tried twice, since a pause can make a small one look slow."""
    for size in sizes[:-1]:
        if all(timed(partial(run, size))[0] >= seconds for _ in range(2)):
            return size
    return sizes[-1]


def _sizes(runner: str, workload: Workload, run: Callable[[int], object]) -> tuple[int | None, int]:
    """The runners differ a thousandfold, so each gets sizes of its own."""
    larger = dict(workload.ladder())
    if runner in PEERS:
        return None, _first_to_take(_PEERS_SECONDS, sorted({*larger, *larger.values()}), run)
    small = _first_to_take(_SMALL_SECONDS, list(larger), run)
    return small, larger[small]


def _measure(runner: str, workload: Workload) -> Result:
    """Both sizes and the hand-written Python take turns, and each keeps its best time."""
    run_text = _runner(runner)

    def run(size: int) -> object:
        return run_text(workload.program(size))

    run_text("1")  # so that its imports are not measured
    memory_before = _megabytes("VmRSS")
    small, large = _sizes(runner, workload, run)
    answers: list[object] = []

    def keep(answer: object) -> bool:
        answers.append(answer)
        return True

    # This turn is checked afterwards, or the peak might be that of the hand-written Python.
    large_costs = [cost(Work(partial(run, large), keep))]
    megabytes = _megabytes("VmHWM") - memory_before
    _, expected = _by_hand(partial(workload.by_hand, large))
    if answers != [expected]:
        if runner not in PEERS:
            raise AssertionError(f"{runner} gives {answers} for {workload.name}, not {expected}")
        return "overflow" if "recursion" in str(answers).lower() else "error"

    small_costs: list[Cost] = []
    baselines = []
    for turn in range(_ROUNDS):
        if turn > 0:
            large_costs.append(cost(giving(expected, partial(run, large))))
        baseline, _ = _by_hand(partial(workload.by_hand, large))
        baselines.append(baseline)
        if small is not None:
            _, small_answer = _by_hand(partial(workload.by_hand, small))
            small_costs.append(cost(giving(small_answer, partial(run, small))))
    grown = str(growth(small_costs, large_costs, workload.growth)) if small_costs else ""
    return Timing(large, min(large_costs).seconds, min(baselines), megabytes, grown)


def measure(runner: str, workload_name: str) -> Result:
    try:
        return _measure(runner, next(each for each in WORKLOADS if each.name == workload_name))
    except RecursionError:
        if runner not in PEERS:
            raise
        return "overflow"
    except UnsupportedFeature:
        return "n/a"


if __name__ == "__main__":
    print(json.dumps(measure(*sys.argv[1:])))
