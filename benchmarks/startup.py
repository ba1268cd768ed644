"""Whole processes: how soon one starts, and how much memory a runaway recursion takes."""

import compileall
import math
import os
import subprocess
import sys
import time
from pathlib import Path

import tagless

from .report import table, times
from .runners import ALL_ENGINES

_COMMAND = str(Path(sys.executable).with_name("tagless"))
_ROUNDS = 20
_LOWER_DEPTHS = {"secdh": 250_000, "subst": 250_000}
"""These would take most of a minute to reach the default limit."""


def _seconds(*command: str) -> float:
    start = time.perf_counter()
    subprocess.run(command, check=True, capture_output=True)
    return time.perf_counter() - start


def main() -> None:
    compileall.compile_dir(Path(tagless.__file__).parent, quiet=1)  # as installing a wheel does
    bare = ours = math.inf
    for _ in range(_ROUNDS):  # they take turns, and each keeps its best time
        bare = min(bare, _seconds(sys.executable, "-c", "pass"))
        ours = min(ours, _seconds(_COMMAND, "run", "-e", "1"))
    row = [f"{bare * 1000:.0f} ms", f"{ours * 1000:.0f} ms", times(ours / bare)]
    table(["bare Python", "`tagless run -e 1`", "ratio"], [row])


def _stopped(engine: str) -> list[str]:
    source = "(define (f n) (+ n (f (+ n 1)))) (f 0)"
    depth = _LOWER_DEPTHS.get(engine, tagless.Limits().max_depth)
    command = [_COMMAND, "run", "--engine", engine, f"--max-depth={depth}", "-e", source]
    with subprocess.Popen(command, stderr=subprocess.PIPE, text=True) as process:
        assert process.stderr and "depth limit" in process.stderr.read()
        _, _, usage = os.wait4(process.pid, 0)
    seconds = usage.ru_utime + usage.ru_stime
    megabytes = usage.ru_maxrss / 1024
    return [engine, f"{depth:,}", f"{seconds:.1f} s", f"{megabytes:.0f} MB"]


def runaway() -> None:
    header = ["a runaway recursion", "depth limit", "stopped after", "peak memory"]
    table(header, map(_stopped, ALL_ENGINES))
