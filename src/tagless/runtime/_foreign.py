"""Functions that an engine calls in one step, without looking inside."""

from abc import ABC, abstractmethod
from typing import Final, final

from ..base import HostError, LimitExceeded, Source, Span, TaglessError, exception_text
from ._values import Procedure, Value

_NOWHERE = Source("")


@final
class Unfinished(Span):
    """The place of an application that more arguments follow, as ``(f 1)`` in ``(f 1 2)``.

    Functions are curried, so only this tells a function with optional parameters to wait.
    """

    __slots__ = ()

    def __bool__(self) -> bool:
        return self.source is not _NOWHERE


UNFINISHED: Final = Unfinished(_NOWHERE, 0, 0)
"""For a term that has no place in any source. It is false, as ``None`` is."""


@final
class Bare(Span):
    """The place of a call that is written with no argument, as ``(f)``. It passes void."""

    __slots__ = ()


def unfinished(span: Span | None) -> Unfinished:
    return Unfinished(*span) if span else UNFINISHED


class Foreign(Procedure, ABC):
    """A function value that is written in Python. Every engine can call one."""

    __slots__ = ()

    @abstractmethod
    def call(self, argument: Value, span: Span | None) -> Value:
        """Apply it to one argument. ``span`` is the place of the call, for errors."""


def failure_of_host(error: Exception, span: Span | None) -> TaglessError:
    """What a program is told of an exception in a Python function."""
    if isinstance(error, LimitExceeded | HostError):
        return error.at(span)
    # Even a raise of the program's own stops here: the host's frames cannot be resumed.
    failure = HostError(f"a Python function failed: {exception_text(error)}", span)
    failure.__cause__ = error
    return failure
