"""The most time and memory that a greedy program gets with 100,000 steps and a size of 10,000.

``python -m benchmarks.limits [ENGINE ...]`` tries them all, and shows each.
"""

import os
import sys
import tomllib
from collections.abc import Iterator
from contextlib import suppress
from pathlib import Path
from typing import NamedTuple

from tagless import Limits, evaluate, languages
from tagless.core import LimitExceeded, UnsupportedFeature

from .report import duration, table
from .runners import ALL_ENGINES

_PROGRAMS = Path(__file__).parent.parent / "tests" / "greedy_programs.toml"
_LIMITS = Limits(max_steps=100_000, max_size=10_000)
_HOST = {"count": len, "numbers": lambda n: [*range(n)], "letters": lambda n: "😀" * n}
_GREEDIEST = ("wide strings", "ranges", "versions of a table")
"""Those that took the most when all were tried."""


class Greed(NamedTuple):
    name: str
    seconds: float
    megabytes: float


def _run(source: str, language: str, engine: str) -> None:
    stopped = suppress(LimitExceeded, UnsupportedFeature)
    with open(os.devnull, "w", encoding="utf-8") as output, stopped:
        chosen = getattr(languages, language)
        evaluate(source, chosen, engine=engine, env=_HOST, limits=_LIMITS, output=output)


def _measured(name: str, source: str, language: str, engine: str) -> Greed:
    """Each has a process of its own, since the peak of a process's memory never falls."""
    child = os.fork()
    if child == 0:
        try:
            _run(source, language, engine)
        except BaseException as error:
            print(f"{name}: {error}", file=sys.stderr, flush=True)
            os._exit(1)
        os._exit(0)
    _, status, usage = os.wait4(child, 0)
    assert status == 0, f"{name} failed on {engine}"
    return Greed(name, usage.ru_utime + usage.ru_stime, usage.ru_maxrss / 1024)


def _greeds(engine: str, only: tuple[str, ...] = ()) -> Iterator[Greed]:
    for language, group in tomllib.loads(_PROGRAMS.read_text(encoding="utf-8")).items():
        _run("1", language, engine)  # the children need not load it
        for name, source in group["programs"].items():
            if name in only or not only:
                yield _measured(name, group["prelude"] + source, language, engine)


def _worst(engine: str) -> list[str]:
    greeds = list(_greeds(engine, _GREEDIEST))
    slowest = max(greeds, key=lambda greed: greed.seconds)
    largest = max(greeds, key=lambda greed: greed.megabytes)
    seconds = f"{duration(slowest.seconds)} ({slowest.name})"
    return [engine, seconds, f"{largest.megabytes:.0f} MB ({largest.name})"]


def main() -> None:
    table(["engine", "most time", "most memory"], map(_worst, ALL_ENGINES))


if __name__ == "__main__":
    for each_engine in sys.argv[1:] or ALL_ENGINES:
        rows = (
            [greed.name, duration(greed.seconds), f"{greed.megabytes:.0f} MB"]
            for greed in _greeds(each_engine)
        )
        table([each_engine, "time", "memory"], rows)
