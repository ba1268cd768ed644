"""How to run a program on a subject."""

from typing import NamedTuple, Protocol


class Subject(Protocol):
    """A SECD machine."""

    def measure(self, source: str, /) -> tuple[str, int]: ...


class Run(NamedTuple):
    value: str
    deepest: int
    """The greatest length that the dump had."""


def run(machine: Subject, source: str) -> Run:
    return Run(*machine.measure(source))
