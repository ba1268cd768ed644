"""What an engine is, as the rest of the library sees it."""

from abc import ABC, abstractmethod
from collections.abc import Callable, Sequence
from typing import NamedTuple

from ..base import Class, attached, attaching
from ..runtime import Runtime, Value
from ..terms import Term


class AtOnce(NamedTuple):
    """A quicker way to call one function: ``call`` gives it all its arguments."""

    argument_count: int
    call: Callable[[Sequence[Value]], Value]
    formula: Callable[..., Value] | None
    """If it only computes: a function of a depth of 0 and the arguments, to be called as it is.

    What that raises means nothing. Then ``call`` is used after all, and gives the right error.
    """


class Session(ABC):
    """An engine at work for one run, and for later calls of the functions that the run gave."""

    @abstractmethod
    def run(self, term: Term) -> Value:
        """The value of a program. `tagless.transforms.desugar` leaves only the core forms."""

    @abstractmethod
    def call(self, function: Value, argument: Value) -> Value:
        """Apply a function that the program gave to the host."""

    def _at_once(self, function: Value) -> AtOnce | None:
        """For a function that the host is to get, if the engine has such a way to call it."""
        return None

    def keep(self, value: Value) -> None:  # noqa: B027
        """The host now holds ``value``. An engine with its own collector must not free it."""

    def expect_continuations(self) -> None:  # noqa: B027
        """A later program may capture a continuation inside a function of an earlier one.

        The REPL says so before its first program. Most engines are always ready for that.
        """


class Engine(ABC):
    """A way to run programs. It holds only options, so one engine serves any number of runs."""

    @abstractmethod
    def open(self, runtime: Runtime) -> Session:
        """Begin a run. ``runtime`` has its limits and its output."""


def runs_on(engine: Engine) -> Callable[[Class], Class]:
    """Name the engine that runs a language when no other is asked for."""
    return attaching("engine", engine)


def engine_of(language: type | None) -> Engine | None:
    named = attached(language, "engine") if language else []
    return named[0][1] if named else None
