"""What a run may use, and what it did use."""

from typing import NamedTuple

from ..base import LimitExceeded, Span

_SUBJECTS = {
    "max_steps": "step",
    "max_depth": "depth",
    "max_size": "size",
    "max_source": "source size",
}


class Limits(NamedTuple):
    """Bounds on a run. ``None`` turns one off."""

    max_steps: int | None = None
    """Function calls, each of one argument. In a trace or a derivation, its own steps."""
    max_depth: int | None = 2_500_000
    """Calls that have not returned. Tail calls do not count."""
    max_size: int | None = None
    """Digits of a number, characters of a string or a printed value, items of an appended list."""
    max_source: int | None = 10 * 1024 * 1024
    """Bytes of a file, or characters of a text."""

    def exceeded(self, limit: str, span: Span | None = None, detail: str = "") -> LimitExceeded:
        """The error for going past the limit whose field is named ``limit``."""
        flag = "--" + limit.replace("_", "-")
        detail = detail or f"more than {self._asdict()[limit]}"
        return LimitExceeded(f"{_SUBJECTS[limit]} limit exceeded: {detail} ({flag}, {limit})", span)


def out_of_memory() -> LimitExceeded:
    return LimitExceeded("out of memory: a size limit stops such a program early (--max-size)")


class Statistics:
    """Counters that a run fills in."""

    def __init__(self) -> None:
        self.forcings = 0
        """How often a delayed argument was evaluated, by name or by need."""
        self.allocations = 0
        """Cells taken from the SECDH machine's heap."""
        self.collections = 0
        """Garbage collections of that heap."""

    def __repr__(self) -> str:
        return ", ".join(f"{name}: {count}" for name, count in vars(self).items())
