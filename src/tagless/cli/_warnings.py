"""Warnings about a language or a program, as one line each."""

import sys
import warnings
from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any

from ..core import LanguageWarning


@contextmanager
def plain_warnings() -> Iterator[None]:
    """Each is printed once: the REPL reads an input several times."""
    printed: set[str] = set()
    show_as_python_does = warnings.showwarning

    def show(message: Warning | str, category: type[Warning], *rest: Any, **named: Any) -> None:
        line = " ".join(str(message).splitlines())
        if not issubclass(category, LanguageWarning):
            show_as_python_does(message, category, *rest, **named)
        elif line not in printed:
            printed.add(line)
            print(f"warning: {line}", file=sys.stderr)

    with warnings.catch_warnings(action="always", category=LanguageWarning):
        warnings.showwarning = show
        yield
