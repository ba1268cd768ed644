"""What an engine is, as the rest of the library sees it."""

from abc import ABC, abstractmethod

from ._foreign import Foreign as Foreign
from ._runtime import Runtime
from ._term import Term
from ._values import Value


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
