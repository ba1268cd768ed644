"""How two pieces of work are compared: they take turns, and each keeps its best time."""

import gc
import time
from collections.abc import Callable
from math import inf
from typing import NamedTuple, TypeAlias

Action: TypeAlias = Callable[[], object]


class Work(NamedTuple):
    action: Action
    is_right: Callable[[object], bool]
    """Checks each answer, off the clock."""


def giving(expected: object, action: Action) -> Work:
    return Work(action, lambda answer: answer == expected)


def timed(action: Action) -> tuple[float, object]:
    """The processor time, and the answer."""
    start = time.process_time()
    result = action()
    return time.process_time() - start, result


def checked_seconds(work: Work) -> float:
    gc.collect()  # so that it does not pay for the garbage of the turn before
    seconds, answer = timed(work.action)
    if not work.is_right(answer):
        raise AssertionError(f"a wrong answer: {answer!r:.200}")
    return seconds


def in_turns(*works: Work, rounds: int) -> list[float]:
    """The best time of each."""
    best = [inf] * len(works)
    for _ in range(rounds):
        best = list(map(min, best, map(checked_seconds, works)))
    return best


class _CollectorClock:
    """Adds up the time that Python's garbage collector takes."""

    def __init__(self) -> None:
        self.seconds = 0.0
        self._start = 0.0

    def __call__(self, phase: str, _details: object) -> None:
        if phase == "start":
            self._start = time.process_time()
        else:
            self.seconds += time.process_time() - self._start


class Cost(NamedTuple):
    seconds: float
    without_collector: float


def cost(work: Work) -> Cost:
    clock = _CollectorClock()

    def watched() -> object:
        gc.callbacks.append(clock)
        try:
            return work.action()
        finally:
            gc.callbacks.remove(clock)

    seconds = checked_seconds(Work(watched, work.is_right))
    return Cost(seconds, seconds - clock.seconds)


class Growth(NamedTuple):
    """The time for ten times the work, as a multiple."""

    in_all: float
    without_collector: float

    def __str__(self) -> str:
        return f"{self.in_all:.1f}x ({self.without_collector:.1f}x)"


def growth(small: list[Cost], large: list[Cost], work_ratio: float = 10) -> Growth:
    """From the best turn of each size. The large one has ``work_ratio`` times the work."""
    pairs = zip(min(large), min(small), strict=True)
    return Growth(*(more / less * 10 / work_ratio for more, less in pairs))


def growth_in_turns(work_of: Callable[[int], Work], size: int, rounds: int) -> Growth:
    """From ``size`` to ten times that. Each turn gets its work anew, off the clock."""
    turns = [(cost(work_of(size)), cost(work_of(10 * size))) for _ in range(rounds)]
    return growth([small for small, _ in turns], [large for _, large in turns])
