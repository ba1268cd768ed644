"""What differs from run to run, which is chance and time, and the end of a run."""

import operator
import time
from random import Random

from ...base import Exited
from ...core import Runtime, Value, make_list
from .._data import (
    ANYTHING,
    EXACT_INTEGER,
    LIST,
    Contract,
    items_of,
    memory,
    violation,
)
from .._expanding import RACKET

_LARGEST_RANGE = 4294967087
_SEED = Contract("(integer-in 0 2147483647)", lambda it: type(it) is int and 0 <= it < 2**31)
_NANOSECONDS_IN_A_MILLISECOND = 1_000_000


@RACKET.function("random", optional=[ANYTHING, EXACT_INTEGER], effect=True)
def _random(runtime: Runtime, *bounds: int) -> Value:
    chance = memory(runtime, Random)
    if not bounds:
        return chance.random()
    if len(bounds) == 2:
        EXACT_INTEGER.check("random", bounds[0])
        if not 0 < bounds[1] - bounds[0] <= _LARGEST_RANGE:
            raise violation("random", "a larger integer than the first", bounds[1])
    elif type(bounds[0]) is not int or not 0 < bounds[0] <= _LARGEST_RANGE:
        expected = f"(or/c (integer-in 1 {_LARGEST_RANGE}) pseudo-random-generator?)"
        raise violation("random", expected, bounds[0])
    return chance.randrange(*bounds)


RACKET.function("random-seed", _SEED, effect=True)(
    lambda runtime, seed: memory(runtime, Random).seed(seed)
)


@RACKET.function("shuffle", LIST, effect=True)
def _shuffle(runtime: Runtime, whole: Value) -> Value:
    items = items_of(whole)
    memory(runtime, Random).shuffle(items)
    return make_list(items)


def _milliseconds(nanoseconds: int) -> int:
    return nanoseconds // _NANOSECONDS_IN_A_MILLISECOND


for _name, _clock in (
    ("current-seconds", lambda _: int(time.time())),
    ("current-milliseconds", lambda _: _milliseconds(time.time_ns())),
    ("current-inexact-milliseconds", lambda _: time.time() * 1000),
    ("current-process-milliseconds", lambda _: _milliseconds(time.process_time_ns())),
):
    RACKET.function(_name, effect=True)(_clock)


RACKET.function("collect-garbage", effect=True)(lambda _: None)  # each engine decides when


def _clocks() -> list[int]:
    return [_milliseconds(time.process_time_ns()), _milliseconds(time.monotonic_ns())]


RACKET.function("#%clocks", effect=True)(lambda _: make_list(_clocks()))


@RACKET.function("#%report-time", LIST, effect=True)
def _report_time(runtime: Runtime, start: Value) -> None:
    cpu, real = map(operator.sub, _clocks(), items_of(start))
    runtime.write(f"cpu time: {cpu} real time: {real} gc time: 0\n")


@RACKET.function("exit", optional=[ANYTHING], effect=True)
def _exit(_: Runtime, status: Value = True) -> Value:
    code = status if type(status) is int and 0 < status < 256 else 0
    raise Exited(f"the program exited with status {code}", status=code)
