"""What one run has of the outside world: its limits, its output and its input."""

import sys
from collections.abc import Callable, Iterable
from decimal import Decimal
from time import monotonic, thread_time
from types import NoneType
from typing import Protocol, TypeVar

from ..base import EvaluationError, HostError, Span
from ._conversion import admitted
from ._depth_guard import DEPTH_STRIDE, DepthGuard
from ._kinds import active_kinds
from ._limits import Limits, Statistics
from ._numbers import Number, Ratio, digit_count, parse_answer
from ._raising import Thrown
from ._values import Box, Cell, Value, has_type, unwrapped
from ._work import PAYER, UNITS_IN_A_STEP, VISITED, Bill, charge, charge_for_text
from ._writing import pieces

A = TypeVar("A")

_SHORT_DIGITS = 18
_LEAST_SECONDS_FOR_A_STEP = UNITS_IN_A_STEP * 1e-8  # of work, on a quick machine
_LONGEST_TIME = 1e18  # in seconds; a larger integer might not fit in a float
_HOLDING_NOTHING = (NoneType, bool, int, float)
_PIECES_IN_A_BATCH = 64


class Writable(Protocol):
    def write(self, text: str, /) -> object: ...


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
        self.statistics = Statistics() if statistics is None else statistics
        self.ask = ask
        """Gets a prompt and gives the answer. ``None`` if the run has no input."""
        self._output = output
        self._clauses: object = None
        """What the clauses share, on an engine other than the evaluator."""
        self._catches_faults = False
        """Whether ``try`` catches the run's own errors too. A language's primitive turns it on."""
        self._memories: dict[type, object] = {}
        """What a language remembers of the run: one instance each of some classes of its own."""
        max_steps, _, max_size, _ = self.limits
        max_seconds = self.limits.max_seconds
        self._counts_steps = max_steps is not None or max_seconds is not None
        """Whether an engine must call `step`, and work is charged for."""
        self._measures = self._counts_steps or max_size is not None
        """Whether any limit has to see what a primitive gets and gives."""
        self._short: int = 10 ** (
            _SHORT_DIGITS if max_size is None else max(min(_SHORT_DIGITS, max_size // 2), 0)
        )
        """No limit minds arithmetic on two integers that are nearer to zero than this."""
        self._unwatched_steps = sys.maxsize if max_steps is None else max_steps
        """Up to this count, a step needs no look at the limits."""
        self._seconds: float | None = None
        if max_seconds is not None:
            self._seconds = min(max_seconds, _LONGEST_TIME)
            self._unwatched_steps = -sys.maxsize
        self._deadline = 0.0
        self._rounds: dict[object, int] = {}
        self._cells = 0
        """How many the current operation has touched."""
        self.begin()

    def begin(self) -> None:
        """Start the budgets anew, as for each call from the host."""
        self._steps = 0
        self._bill: Bill | None = None
        self._guard: DepthGuard | None = None
        self._landed = 0
        """The depth to which a continuation last took the run."""
        if self._rounds:
            self._rounds = {}
        if self._seconds is not None:
            self._deadline = monotonic() + self._seconds
        self._is_muted = False
        """Whether the output is dropped. A language's primitive turns it on, for a while."""

    def step(self, span: Span | None, count: int = 1) -> None:
        """Count steps against the limit. An engine counts one for each call."""
        self._steps += count
        if self._steps > self._unwatched_steps:
            if self.limits.max_steps is not None and self._steps > self.limits.max_steps:
                raise self.limits.exceeded("max_steps", span)
            self._check_time(span)

    def _check_time(self, span: Span | None, ahead: float = 0.0) -> None:
        """Raise if the time is up, or will be in ``ahead`` seconds."""
        if self._seconds is not None and monotonic() + ahead >= self._deadline:
            raise self.limits.exceeded("max_seconds", span)

    def _operation(self, work: Callable[..., A], *arguments: object) -> A:
        """Do ``work``, and pay for what it is charged. Inside another operation it is a part."""
        if not self._counts_steps or PAYER.get() == self._pay:
            return work(*arguments)
        self._cells = 0
        token = PAYER.set(self._pay)
        try:
            return work(*arguments)
        finally:
            PAYER.reset(token)

    def _pay(self, cells: int, weight: int) -> None:
        if self._bill is None:
            self._bill = Bill()
        steps = self._bill.steps_for(cells, weight, self._cells)
        self._cells += cells
        if steps:
            self._spend(steps)
            # Nothing can interrupt one long multiplication, so a hopeless one is not begun.
            self._check_time(None, min(steps, _LONGEST_TIME) * _LEAST_SECONDS_FOR_A_STEP)

    def _owe(self, cells: int) -> None:
        """Count work that has no position. If it is too much, the next call says so."""
        if self._bill is None:
            self._bill = Bill()
        self._steps += self._bill.steps_for(cells, VISITED, 0)

    def _jump(self, leaving: int, landing: int, /) -> None:
        """A continuation takes the run from one depth to another.

        It can return from the same calls again and again, so each jump pays for the returns since
        the last one.
        """
        if self._counts_steps:
            if self._landed > leaving:
                self._owe(self._landed - leaving)
            self._landed = landing

    def _spend(self, steps: int) -> None:
        """Count steps of work. A trace keeps them apart from its own."""
        self.step(None, steps)

    def _call_host(self, function: Callable[..., object], arguments: Iterable[object]) -> object:
        """The time that a host's function takes is the run's. The memory that it keeps is not."""
        guard = self._guard
        began = thread_time() if guard else 0.0
        result = function(*arguments)
        if guard and type(result) in _HOLDING_NOTHING:
            guard.leave_out(thread_time() - began)
        self._check_time(None)
        return result

    def _count_round(self, place: object, span: Span | None, refund: int = 0) -> None:
        """No place is reached more often than the step limit allows, but reaching it is no step."""
        self._check_time(span)
        if self.limits.max_steps is not None:
            self._steps -= refund
            rounds = self._rounds.get(place, 0) + 1
            self._rounds[place] = rounds
            if rounds > self.limits.max_steps + 1:
                raise self.limits.exceeded("max_steps", span)

    def _thrown(self, error: Exception) -> Thrown | None:
        """The value to raise in place of ``error``, if the program may catch that."""
        if self._catches_faults and isinstance(error, EvaluationError):
            if self._counts_steps:  # for the message, unless that is still to be written
                self._owe(len(vars(error).get("message", "")))
            return Thrown(error.with_traceback(None))  # which may hold a million frames
        return None

    def descend(self, depth: int, span: Span | None, /) -> int:
        """Raise if ``depth`` is too deep, or give the depth beyond which to ask again."""
        limit = self.limits.max_depth
        if limit is None:
            return sys.maxsize
        if depth > limit:
            raise self.limits.exceeded("max_depth", span, f"a recursion more than {limit} deep")
        if depth <= DEPTH_STRIDE:
            return min(depth + DEPTH_STRIDE, limit)
        # A level can hold any amount of data, so the count alone does not bound the memory.
        if self._guard is None:
            self._guard = DepthGuard(depth, limit)
        elif self._guard.blames(depth):
            detail = f"a recursion {depth} deep has taken {self._guard.taken >> 20} MB"
            raise self.limits.exceeded("max_depth", span, detail)
        return min(self._guard.next_look(depth), limit)

    def check_size(self, size: int) -> None:
        """Raise if a value of this size is past the limit."""
        if self.limits.max_size is not None and size > self.limits.max_size:
            raise self.limits.exceeded("max_size")

    def sized(self, value: A) -> A:
        """``value``, if it is not too long a number or string."""
        if isinstance(value, int) and -self._short < value < self._short:
            return value
        if isinstance(value, str):
            self.check_size(len(value))
        elif isinstance(value, int) or has_type(value, Ratio):
            self.check_size(digit_count(value))
        elif isinstance(value, Decimal):
            self.check_size(_written_length(value))
        return value

    def write(self, text: str) -> None:
        """Add to the program's output."""
        output = sys.stdout if self._output is None else self._output
        if self._counts_steps:
            self._operation(charge_for_text, len(text))
        if not self._is_muted:
            output.write(text)

    def text_of(self, value: Value, quoted: bool) -> str:
        """What ``write`` prints, or if not ``quoted`` then ``display``, within the size limit."""
        if not self._measures:
            return "".join(pieces(value, quoted))
        return self._joined(lambda: pieces(value, quoted, fits=self._fits))

    def _joined(self, parts: Callable[[], Iterable[str]]) -> str:
        """It stops as soon as the text is past a limit."""

        def join() -> str:
            texts = []
            size = paid_size = 0
            for count, text in enumerate(parts(), start=1):
                texts.append(text)
                size += len(text)
                self.check_size(size)
                if count % _PIECES_IN_A_BATCH == 0:
                    charge(_PIECES_IN_A_BATCH, VISITED)
                    charge_for_text(size - paid_size)
                    paid_size = size
            charge(len(texts) % _PIECES_IN_A_BATCH, VISITED)
            charge_for_text(size - paid_size)
            return "".join(texts)

        return self._operation(join)

    def _fits(self, size: int) -> bool:
        self.check_size(size)
        charge(1, VISITED)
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
        began = monotonic()
        try:
            number = parse_answer(self.ask(prompt))
            while number is None:
                number = parse_answer(self.ask(f"That is not a number. {prompt}"))
        except EOFError:
            raise HostError("read-number: the input ended before a number was read") from None
        finally:
            self._deadline += monotonic() - began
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
