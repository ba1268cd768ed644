"""Whole processes: how soon one starts, and how much memory a runaway recursion takes."""

import compileall
import os
import subprocess
import sys
import time
from pathlib import Path

import tagless

from .report import table, times

_COMMAND = str(Path(sys.executable).with_name("tagless"))


def _seconds(*command: str) -> float:
    start = time.perf_counter()
    subprocess.run(command, check=True, capture_output=True)
    return time.perf_counter() - start


def main() -> None:
    compileall.compile_dir(Path(tagless.__file__).parent, quiet=1)  # as installing a wheel does
    rounds = [
        (_seconds(sys.executable, "-c", "pass"), _seconds(_COMMAND, "run", "-e", "1"))
        for _ in range(30)
    ]
    bare, ours = map(min, zip(*rounds, strict=True))
    row = [f"{bare * 1000:.0f} ms", f"{ours * 1000:.0f} ms", times(ours / bare)]
    table(["bare Python", "`tagless run -e 1`", "ratio"], [row])


def _stopped(engine: str) -> list[str]:
    source = "(define (f n) (+ n (f (+ n 1)))) (f 0)"
    command = [_COMMAND, "run", "--engine", engine, "-e", source]
    with subprocess.Popen(command, stderr=subprocess.PIPE, text=True) as process:
        assert process.stderr and "depth limit" in process.stderr.read()
        usage = os.wait4(process.pid, 0)[2]
    return [engine, f"{usage.ru_utime + usage.ru_stime:.0f} s", f"{usage.ru_maxrss / 1024:.0f} MB"]


def runaway() -> None:
    engines = ["compiled", "monadic", "secd", "cek", "secdh", "subst"]
    table(["a runaway recursion", "stopped after", "peak memory"], map(_stopped, engines))
