"""What one run has of the outside world: its limits, its output and its input."""

import mmap
import sys
from collections.abc import Callable
from decimal import Decimal
from typing import Any, Protocol, TypeVar

from ..base import Span
from ._limits import Limits, Statistics
from ._numbers import Ratio, digit_count
from ._values import Box, Cell, Value
from ._writing import pieces

A = TypeVar("A")

_DEPTH_STRIDE = 256
_RECURSION_BYTES = 1400 * 1024 * 1024
_BYTES_PER_LEVEL = 560


class Writable(Protocol):
    def write(self, text: str, /) -> object: ...


def _resident_bytes() -> int:
    try:
        with open("/proc/self/statm", "rb") as statm:
            return int(statm.read().split()[1]) * mmap.PAGESIZE
    except OSError:
        return 0  # elsewhere than on Linux, the depth alone bounds a recursion


class Runtime:
    """The services that every engine uses. Each run has its own."""

    def __init__(
        self,
        limits: Limits | None = None,
        output: Writable | None = None,
        statistics: Statistics | None = None,
        ask: Callable[[str], str] | None = None,
    ) -> None:
        self.limits = limits or Limits()
        self.statistics = statistics or Statistics()
        self.ask = ask
        self._output = output
        self._clauses: Any = None
        """What the clauses share, on an engine other than the evaluator."""
        self.begin()

    def begin(self) -> None:
        """Start the budgets anew, as for each call from the host."""
        self._steps = 0
        self._rounds: dict[object, int] = {}
        self._deepest = 0
        self._memory_when_shallow: int | None = None

    def step(self, span: Span | None, count: int = 1) -> None:
        self._steps += count
        if self.limits.max_steps is not None and self._steps > self.limits.max_steps:
            raise self.limits.exceeded("max_steps", span)

    def _count_round(self, place: object, span: Span | None, refund: int = 0) -> None:
        """No place is reached more often than the step limit allows, but reaching it is no step."""
        if self.limits.max_steps is not None:
            self._steps -= refund
            self._rounds[place] = rounds = self._rounds.get(place, 0) + 1
            if rounds > self.limits.max_steps + 1:
                raise self.limits.exceeded("max_steps", span)

    def descend(self, depth: int, span: Span | None, /) -> int:
        """Raise if ``depth`` is too deep, or give the depth beyond which to ask again."""
        limit = self.limits.max_depth
        if limit is None:
            return sys.maxsize
        if depth > limit:
            raise self.limits.exceeded("max_depth", span, f"a recursion more than {limit} deep")
        if depth > _DEPTH_STRIDE and depth > self._deepest:
            self._deepest = depth
            self._check_memory(depth, limit, span)
        return min(depth + _DEPTH_STRIDE, limit)

    def _check_memory(self, depth: int, limit: int, span: Span | None) -> None:
        # A level can hold any amount of data, so the count alone does not bound the memory.
        resident = _resident_bytes()
        if self._memory_when_shallow is None:
            self._memory_when_shallow = resident
        grown = resident - self._memory_when_shallow
        if grown > max(_RECURSION_BYTES, _BYTES_PER_LEVEL * limit):
            detail = f"a recursion {depth} deep has taken {grown >> 20} MB"
            raise self.limits.exceeded("max_depth", span, detail)

    def check_size(self, size: int) -> None:
        if self.limits.max_size is not None and size > self.limits.max_size:
            raise self.limits.exceeded("max_size")

    def sized(self, value: A) -> A:
        """``value``, if it is not too long a number or string."""
        if isinstance(value, str):
            self.check_size(len(value))
        elif isinstance(value, int | Ratio):
            self.check_size(digit_count(value))
        elif isinstance(value, Decimal) and isinstance(exponent := value.as_tuple().exponent, int):
            self.check_size(max(value.adjusted() + 1, 1) + max(-exponent, 0))
        return value

    def write(self, text: str) -> None:
        (self._output or sys.stdout).write(text)

    def text_of(self, value: Value, quoted: bool) -> str:
        if self.limits.max_size is None:
            return "".join(pieces(value, quoted))
        texts, size = [], 0
        for text in pieces(value, quoted, fits=self._fits):
            texts.append(text)
            size += len(text)
            self.check_size(size)
        return "".join(texts)

    def _fits(self, size: int) -> bool:
        self.check_size(size)
        return True

    def print_result(self, value: Value) -> None:
        if value is not None:
            self.write(self.text_of(value, quoted=True) + "\n")

    # A machine with a heap or a history of its own replaces these two.

    def new_box(self, value: Value) -> Box:
        return Box(value)

    def assign(self, cell: Cell, value: Value) -> None:
        cell.value = value
