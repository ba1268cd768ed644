"""What one run of a Racket program remembers, and how it prints."""

from collections.abc import Callable
from dataclasses import dataclass, field
from typing import TypeVar

from ...core import Runtime, Value
from ...runtime import shorten
from ._printing import Mode, Printer
from ._values import Results

A = TypeVar("A")

_WIDTH_IN_AN_ERROR = 250


def memory(runtime: Runtime, of: type[A]) -> A:
    """The run's own instance of the class ``of``, made when it is first asked for."""
    instance = runtime._memories.get(of)
    if not isinstance(instance, of):
        instance = runtime._memories[of] = of()
    return instance


@dataclass
class Style:
    """How a run prints. A ``#lang`` line may change it."""

    printer: Callable[[Value], Printer] = field(default=Printer)
    prints_results: bool = True


def text_of(runtime: Runtime, value: Value, mode: Mode) -> str:
    """In the style of the run, and within its size limit."""
    return runtime._joined(lambda: memory(runtime, Style).printer(value).pieces(mode))


def error_text(value: Value) -> str:
    """The start of what ``print`` gives, for a message."""
    return shorten(Printer(value).pieces(Mode.PRINT), _WIDTH_IN_AN_ERROR)


def print_result(runtime: Runtime, value: Value) -> None:
    """Each result of a top-level form gets a line, unless it is void."""
    if not memory(runtime, Style).prints_results:
        return
    for result in value.items if type(value) is Results else [value]:
        if result is not None:
            runtime.write(text_of(runtime, result, Mode.PRINT) + "\n")
