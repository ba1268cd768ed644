"""What a language checks before a program runs."""

from collections.abc import Callable
from typing import NamedTuple

from ..base import Class, Span, attached, attaching, visible
from ..terms import Term


class ProgramWarning(UserWarning):
    """Something in a program that is allowed, but probably a mistake.

    A check gives it to ``warnings.warn``. The command line prints it with its position.
    """

    __module__ = "tagless.core"

    def __init__(self, message: str, span: Span | None = None) -> None:
        super().__init__(message)
        self.message = message
        """What is suspect, without the place. ``str`` gives both."""
        self.span = span
        """Where it is, if that is known."""

    def __str__(self) -> str:
        return visible(f"{self.span}: {self.message}" if self.span else str(self.message))


class Check(NamedTuple):
    function: Callable[[Term], object]
    desugared: bool


def checks(
    *functions: Callable[[Term], object], desugared: bool = False
) -> Callable[[Class], Class]:
    """Give a feature or a language functions that look at each program, once, before it runs.

    A function raises a `TaglessError` to refuse the program, or warns with a `ProgramWarning`.
    It gets the program as it was written. With ``desugared``, the language's sugar is expanded
    first, but no `expansion`. The checks of a base run before those of what inherits from it.
    """
    for function in functions:
        if isinstance(function, type) or not callable(function):
            raise TypeError(f"write @checks(function), with functions of a term, not {function!r}")
    return attaching("checks", *(Check(function, desugared) for function in functions))


def checks_of(language: type | None) -> list[Check]:
    """In the order to run them. One that several features ask for is there once."""
    found: list[Check] = []
    for _, check in reversed(attached(language, "checks") if language else []):
        if check not in found:
            found.append(check)
    return found
