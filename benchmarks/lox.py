"""Lox from `examples/`, beside `loxygen` from PyPI and the same programs in Python.

Each time includes reading and compiling the program, but not imports or building a parser.
"""

import io
import runpy
from collections.abc import Callable
from contextlib import redirect_stdout
from functools import partial
from pathlib import Path
from typing import NamedTuple

from tagless import evaluate

from .report import table, times
from .timing import timed

_LOX = Path(__file__).parent.parent / "examples/lox/lox.py"
_ROUNDS = 2
# Installed in the usual way, its plugin for pytest would stop pytest on Python 3.11.
_HOW_TO_INSTALL = "pip install --no-deps --target DIR loxygen, and put DIR on PYTHONPATH"


class Workload(NamedTuple):
    name: str
    lox: str
    python: str
    output: str


WORKLOADS = [
    Workload(
        "recursive calls",
        """
fun fib(n) {
  if (n < 2) return n;
  return fib(n - 1) + fib(n - 2);
}
print fib(26);
""",
        """
def fib(n):
    if n < 2:
        return n
    return fib(n - 1) + fib(n - 2)
print(fib(26))
""",
        "121393\n",
    ),
    Workload(
        "a loop",
        """
var total = 0;
for (var i = 0; i < 500000; i = i + 1) {
  if (i < 250000) total = total + i * 2; else total = total - i;
}
print total;
""",
        """
def main():
    total = 0
    i = 0
    while i < 500000:
        total = total + i * 2 if i < 250000 else total - i
        i = i + 1
    print(total)
main()
""",
        "-31250125000\n",
    ),
    Workload(
        "method calls with fields",
        """
class Account {
  init(balance) { this.balance = balance; }
  deposit(amount) { this.balance = this.balance + amount; }
  total() { return this.balance; }
}
var account = Account(0);
var seen = 0;
for (var i = 0; i < 150000; i = i + 1) {
  account.deposit(2);
  seen = seen + account.total();
}
print seen;
""",
        """
class Account:
    def __init__(self, balance):
        self.balance = balance
    def deposit(self, amount):
        self.balance = self.balance + amount
    def total(self):
        return self.balance
def main():
    account = Account(0)
    seen = 0
    i = 0
    while i < 150000:
        account.deposit(2)
        seen = seen + account.total()
        i = i + 1
    print(seen)
main()
""",
        "22500150000\n",
    ),
]


def _loxygen() -> Callable[[str], object] | None:
    try:
        from loxygen.loxygen import Lox  # type: ignore  # it has no types, and may be absent
    except ImportError:
        return None
    return lambda source: Lox().run(source)


def _python(source: str) -> None:
    exec(source, {})


def _seconds(workload: Workload, runner: str, action: Callable[[], object]) -> float:
    with redirect_stdout(io.StringIO()) as output:
        seconds, _ = timed(action)
    if output.getvalue() != workload.output:
        raise AssertionError(f"{runner} prints {output.getvalue()!r} for {workload.name}")
    return seconds


def _row(workload: Workload, runners: dict[str, Callable[[str], object]]) -> list[str]:
    """The runners take turns, and each keeps its best time."""
    best = dict.fromkeys(runners, float("inf"))
    for _ in range(_ROUNDS):
        for name, run in runners.items():
            source = workload.python if name == "Python" else workload.lox
            best[name] = min(best[name], _seconds(workload, name, partial(run, source)))
    row = [workload.name, f"{best['Lox']:.2f} s", times(best["Lox"] / best["Python"])]
    if "loxygen" not in best:
        return [*row, "absent", "absent"]
    return [*row, times(best["loxygen"] / best["Python"]), times(best["loxygen"] / best["Lox"])]


def main() -> None:
    ours = partial(evaluate, language=runpy.run_path(str(_LOX))["Lox"], engine="compiled")
    ours("1;")
    runners: dict[str, Callable[[str], object]] = {"Python": _python, "Lox": ours}
    if loxygen := _loxygen():
        runners["loxygen"] = loxygen
    else:
        print(f"To compare with loxygen: {_HOW_TO_INSTALL}.\n")
    header = ["workload", "Lox", "Lox / Python", "loxygen / Python", "loxygen / Lox"]
    table(header, (_row(workload, runners) for workload in WORKLOADS))
