"""What one run has of the outside world: its limits, its output and its input."""

import mmap
import sys
from collections.abc import Callable, Iterable
from decimal import Decimal
from typing import Protocol, TypeVar

from ..base import EvaluationError, HostError, Span
from ._conversion import admitted
from ._kinds import active_kinds
from ._limits import Limits, Statistics
from ._numbers import Number, Ratio, digit_count, parse_answer
from ._raising import Thrown
from ._values import Box, Cell, Value, unwrapped
from ._writing import pieces

A = TypeVar("A")

_DEPTH_STRIDE = 256  # levels of a recursion between two looks at its memory
_RECURSION_BYTES = 1400 * 1024 * 1024  # what a recursion may take,
_BYTES_PER_LEVEL = 560  # or this much for each level that the depth limit allows


class Writable(Protocol):
    def write(self, text: str, /) -> object: ...


def _resident_bytes() -> int:
    try:
        with open("/proc/self/statm", "rb") as statm:
            _total, resident, *_ = statm.read().split()
        return int(resident) * mmap.PAGESIZE
    except OSError:
        return 0  # elsewhere than on Linux, the depth alone bounds a recursion


def _written_length(number: Decimal) -> int:
    """How many digits it has when it is written without an exponent."""
    exponent = number.as_tuple().exponent
    if not isinstance(exponent, int):  # an infinity or a NaN
        return 0
    before_the_point = max(number.adjusted() + 1, 1)
    return before_the_point + max(-exponent, 0)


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
        """Gets a prompt and gives the answer. ``None`` if the run has no input."""
        self._output = output
        self._clauses: object = None
        """What the clauses share, on an engine other than the evaluator."""
        self._catches_faults = False
        """Whether ``try`` catches the run's own errors too. A language's primitive turns it on."""
        self._memories: dict[type, object] = {}
        """What a language remembers of the run: one instance each of some classes of its own."""
        self.begin()

    def begin(self) -> None:
        """Start the budgets anew, as for each call from the host."""
        self._steps = 0
        self._rounds: dict[object, int] = {}
        self._deepest = 0
        self._memory_when_shallow: int | None = None
        self._is_muted = False
        """Whether the output is dropped. A language's primitive turns it on, for a while."""

    def step(self, span: Span | None, count: int = 1) -> None:
        """Count steps against the limit. An engine counts one for each call."""
        self._steps += count
        if self.limits.max_steps is not None and self._steps > self.limits.max_steps:
            raise self.limits.exceeded("max_steps", span)

    def _count_round(self, place: object, span: Span | None, refund: int = 0) -> None:
        """No place is reached more often than the step limit allows, but reaching it is no step."""
        if self.limits.max_steps is not None:
            self._steps -= refund
            rounds = self._rounds.get(place, 0) + 1
            self._rounds[place] = rounds
            if rounds > self.limits.max_steps + 1:
                raise self.limits.exceeded("max_steps", span)

    def _thrown(self, error: Exception) -> Thrown | None:
        """The value to raise in place of ``error``, if the program may catch that."""
        if self._catches_faults and isinstance(error, EvaluationError):
            return Thrown(error.with_traceback(None))  # which may hold a million frames
        return None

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
        """Raise if a value of this size is past the limit."""
        if self.limits.max_size is not None and size > self.limits.max_size:
            raise self.limits.exceeded("max_size")

    def sized(self, value: A) -> A:
        """``value``, if it is not too long a number or string."""
        if isinstance(value, str):
            self.check_size(len(value))
        elif isinstance(value, int | Ratio):
            self.check_size(digit_count(value))
        elif isinstance(value, Decimal):
            self.check_size(_written_length(value))
        return value

    def write(self, text: str) -> None:
        """Add to the program's output."""
        output = sys.stdout if self._output is None else self._output
        if not self._is_muted:
            output.write(text)

    def text_of(self, value: Value, quoted: bool) -> str:
        """What ``write`` prints, or if not ``quoted`` then ``display``, within the size limit."""
        if self.limits.max_size is None:
            return "".join(pieces(value, quoted))
        return self._joined(pieces(value, quoted, fits=self._fits))

    def _joined(self, parts: Iterable[str]) -> str:
        """It stops as soon as the text is past the size limit."""
        texts = []
        size = 0
        for text in parts:
            texts.append(text)
            size += len(text)
            self.check_size(size)
        return "".join(texts)

    def _fits(self, size: int) -> bool:
        self.check_size(size)
        return True

    def print_result(self, value: Value) -> None:
        """Print the value of a top-level form on a line, unless it is void."""
        if own := active_kinds().print_result:
            own(self, value)
        elif value is not None:
            self.write(self.text_of(value, quoted=True) + "\n")

    def read_number(self, prompt: str) -> Number:
        """Ask until the answer is a number."""
        if self.ask is None:
            raise HostError("read-number: this run has no input; use tagless.start to answer it")
        try:
            number = parse_answer(self.ask(prompt))
            while number is None:
                number = parse_answer(self.ask(f"That is not a number. {prompt}"))
        except EOFError:
            raise HostError("read-number: the input ended before a number was read") from None
        return number

    @staticmethod
    def read_box(box: Box) -> Value:
        """What is in a box, as a value. The host can put anything into one that it holds."""
        return admitted(box.value)

    def write_box(self, box: Box, value: Value) -> None:
        """Put a value into a box, in the form in which the host may find it there."""
        self.assign(box, unwrapped(value))

    # A machine with a heap or a history of its own replaces these two.

    def new_box(self, value: Value) -> Box:
        """A new box that holds ``value``."""
        return Box(value)

    def assign(self, cell: Cell, value: Value) -> None:
        """Change a box or a variable."""
        cell.value = value
