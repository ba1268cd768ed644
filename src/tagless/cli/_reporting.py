"""What goes to standard error: errors and warnings about a program or a language."""

import re
import sys
import warnings
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from typing import TextIO

import click

from ..base import Exited, failure, is_ours, visible
from ..core import HostError, LanguageWarning, ProgramWarning, TaglessError
from ..runtime import are_values_in_infix, out_of_memory
from ._output import is_unwritable

_EQUALITY_SIGN = re.compile(r"==|/=|!=|≠|(?<![<>:])=")


def report(text: str, end: str = "\n") -> None:
    """Print to standard error, after all that the program has printed."""
    sys.stdout.flush()
    print(visible(text), end=end, file=sys.stderr, flush=True)


def as_tagless_error(error: Exception, language: type) -> TaglessError:
    """What to report of ``error``. It is raised again unless the program or its language failed."""
    if isinstance(error, Exited):
        sys.exit(error.status)
    if isinstance(error, TaglessError):
        return _with_infix_sign(error) if are_values_in_infix() else error
    if isinstance(error, MemoryError):
        return out_of_memory()
    is_for_the_command = isinstance(error, click.ClickException | EOFError) or is_unwritable(error)
    if is_ours(language) or is_for_the_command:
        raise error
    # Sugar, clauses and rules are a user's own code, which may fail in any way.
    return HostError(failure(f"the language {language.__name__}", error))


def _with_infix_sign(error: TaglessError) -> TaglessError:
    """``==`` and ``/=`` both call ``=``. The other operators have the name of their primitive."""
    if error.message.startswith("=: ") and error.span:
        written = set(_EQUALITY_SIGN.findall(error.span.text))
        sign = written.pop() if len(written) == 1 else "=="
        error.message = sign + error.message.removeprefix("=")
    return error


def with_its_notes(error: TaglessError) -> str:
    """Its report, and the warnings that came with it."""
    return "\n".join([error.report(), *getattr(error, "__notes__", [])])


def with_its_line(warning: ProgramWarning) -> str:
    if warning.span is None:
        return f"warning: {warning.message}"
    return f"{warning.span}: warning: {warning.message}\n{warning.span.excerpt()}"


@contextmanager
def warnings_on_success(is_wanted: Callable[[ProgramWarning], bool] = bool) -> Iterator[None]:
    """Hold warnings back. What a check says of a program that the next refuses may be nonsense."""
    with warnings.catch_warnings(record=True) as caught:
        yield
    for record in caught:
        if not isinstance(record.message, ProgramWarning) or is_wanted(record.message):
            warnings.showwarning(record.message, record.category, record.filename, record.lineno)


@contextmanager
def plain_warnings() -> Iterator[None]:
    """Print a warning as one line, and only once: the REPL rereads an input as it gains lines."""
    printed: set[str] = set()
    show_as_python_does = warnings.showwarning

    def show(
        message: Warning | str,
        category: type[Warning],
        filename: str,
        lineno: int,
        file: TextIO | None = None,
        line: str | None = None,
    ) -> None:
        text = " ".join(str(message).splitlines())
        if isinstance(message, ProgramWarning):
            report(with_its_line(message))
        elif not issubclass(category, LanguageWarning):
            show_as_python_does(message, category, filename, lineno, file, line)
        elif text not in printed:
            printed.add(text)
            report(f"warning: {text}")

    with warnings.catch_warnings(action="always", category=LanguageWarning):
        warnings.simplefilter("always", ProgramWarning)
        warnings.showwarning = show
        yield
