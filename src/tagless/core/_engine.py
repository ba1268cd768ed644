"""What an engine is, as the rest of the library sees it."""

from abc import ABC, abstractmethod

from ._errors import HostError, LimitExceeded, TaglessError
from ._runtime import Runtime
from ._source import Span
from ._term import Term
from ._values import Procedure, Value


class Session(ABC):
    """An engine at work for one run, and for later calls of the functions that the run gave."""

    @abstractmethod
    def run(self, term: Term) -> Value: ...

    @abstractmethod
    def call(self, function: Value, argument: Value) -> Value: ...

    def keep(self, value: Value) -> None:  # noqa: B027
        """The host now holds ``value``. An engine with its own collector must not free it."""


class Engine(ABC):
    """A way to run programs. It holds only options, so one engine serves any number of runs."""

    @abstractmethod
    def _open(self, runtime: Runtime) -> Session: ...


class Foreign(Procedure, ABC):
    """A function that an engine calls in one step, without looking inside."""

    __slots__ = ()

    @abstractmethod
    def _apply(self, argument: Value) -> Value: ...

    def call(self, argument: Value, span: Span | None) -> Value:
        try:
            return self._apply(argument)
        except (LimitExceeded, HostError) as error:
            raise error.at(span) from error.__cause__
        except MemoryError:
            raise
        except Exception as error:
            # Even a raise of the program's own stops here: the host's frames cannot be resumed.
            detail = error.message if isinstance(error, TaglessError) else error
            message = f"a Python function failed: {type(error).__name__}: {detail}"
            raise HostError(message, span) from error
