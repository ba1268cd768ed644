"""What a language checks before a program runs."""

from collections.abc import Callable

from ..base import Class, Span, attaching
from ..terms import Term


class ProgramWarning(UserWarning):
    """Something in a program that is allowed, but probably a mistake."""

    def __init__(self, message: str, span: Span | None = None) -> None:
        super().__init__(message)
        self.span = span


def checks(*functions: Callable[[Term], object]) -> Callable[[Class], Class]:
    """Give a feature or a language functions that look at each program before it runs."""
    return attaching("checks", *functions)
