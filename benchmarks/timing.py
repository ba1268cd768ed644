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
