"""Everything that can be wrong with a program."""

from typing import Self

from ._linked import Linked
from ._names import plain_name
from ._source import Span
from ._terminal import visible
from ._topics import About, Topic


class TaglessError(Linked, Exception):
    """A fault in a program, with its place in the source if there is one.

    All the errors that a program can cause are of this class.

    >>> from tagless import evaluate
    >>> try:
    ...     evaluate("(+ 1 x)")
    ... except TaglessError as error:
    ...     print(error.report())
    <string>:1:6: unbound variable: x
    (+ 1 x)
         ^
    """

    _about: About | None = None

    def __init__(self, message: str, span: Span | None = None) -> None:
        super().__init__(message)
        self.message = message
        """What went wrong, without the place. ``str`` gives both."""
        self.span = span or None
        """Where it went wrong, if that is known."""

    def at(self, span: Span | None) -> Self:
        """Set the place, unless a more exact one is known, and give the error back."""
        if self.span is None:
            self.span = span or None
        return self

    def _on(self, topic: Topic, name: str = "", form: str = "") -> Self:
        """Say what it is about, and give the error back."""
        self._about = About(topic, name, form)
        return self

    def __str__(self) -> str:
        return visible(f"{self.span}: {self.message}" if self.span else str(self.message))

    def report(self) -> str:
        """The message, with the line of source and a caret."""
        return f"{self}\n{self.span.excerpt()}" if self.span else str(self)


class ParseError(TaglessError):
    """The text is not a program."""


class IncompleteInput(ParseError):
    """The text would be fine if it went on. The REPL then asks for another line."""


class UnsupportedFeature(TaglessError):
    """The language, engine or transformation lacks a form that the program uses."""


class TypeCheckError(TaglessError):
    """The program has no type."""


class LimitExceeded(TaglessError):
    """The program needs more than one of its `Limits` allows."""


class Exited(TaglessError):
    """The program called ``exit``. No handler of its own sees that, and it never ends the host."""

    def __init__(self, message: str, span: Span | None = None, status: int = 0) -> None:
        super().__init__(message, span)
        self.status = status


class EvaluationError(TaglessError):
    """The program went wrong while it ran."""


class UnboundVariable(EvaluationError):
    """A name has no binding, or no value yet."""


class OperandError(EvaluationError):
    """A value of the wrong kind, or the wrong number of them: what a type checker rules out."""


class DomainError(EvaluationError):
    """A value of the right kind that has no result, such as a zero divisor or an empty list."""


class HostError(EvaluationError):
    """A Python function raised an exception, or gave a list that contains itself."""


# Tracebacks and pickles give an error by the name that users import.
for _error in (
    TaglessError, ParseError, IncompleteInput, UnsupportedFeature, TypeCheckError, LimitExceeded,
    EvaluationError, UnboundVariable, OperandError, DomainError, HostError,
):  # fmt: skip
    _error.__module__ = "tagless.core"


def exception_text(error: BaseException) -> str:
    """The class and the message of an exception from the host's code."""
    try:
        detail = error.message if isinstance(error, TaglessError) else str(error)
    except Exception:
        return type(error).__name__
    return f"{type(error).__name__}: {detail}"


def unbound(name: str, span: Span | None = None) -> UnboundVariable:
    """The name may have its namespace, as `qualified` gives it."""
    error = UnboundVariable(f"unbound variable: {plain_name(name)}", span)
    return error._on(Topic.UNBOUND_NAME, str(name))


def used_too_early(name: str, span: Span | None = None) -> UnboundVariable:
    """The error for reading a variable that still holds `UNSET`."""
    return UnboundVariable(f"{name} is used before its definition", span)
