"""What a program raises, on its way out to a handler or to Python."""

from collections.abc import Iterable

from ..base import EvaluationError, Span
from ._values import Holding
from ._writing import brief


class Raised(EvaluationError):
    """The program raised ``value``."""

    __module__ = "tagless.core"

    def __init__(self, value: object, span: Span | None = None) -> None:
        Exception.__init__(self, value)
        self.value = value
        self.span = span

    def __getattr__(self, name: str) -> str:
        # Most raises are caught, so the message is written only when somebody reads it.
        if name != "message":
            raise AttributeError(name)
        return f"uncaught exception: {brief(self.value)}"


class Thrown(Holding):
    """An exception as a value that a program raises: a fault of the run, or what a clause threw."""

    __slots__ = ("error",)

    def __init__(self, error: Exception) -> None:
        self.error = error

    def _held(self) -> Iterable[object]:
        return self.error, *vars(self.error).values()  # a `Raised` has a value of the program


def uncaught(error: Exception) -> Exception:
    """What Python gets when nothing in the program caught ``error``."""
    return error.value.error if type(error) is Raised and type(error.value) is Thrown else error
