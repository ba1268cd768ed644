"""What a run may use, and what it did use."""

from typing import NamedTuple

from ..base import LimitExceeded, Span

_SUBJECTS = {
    "max_steps": "step",
    "max_depth": "depth",
    "max_size": "size",
    "max_source": "source size",
    "max_seconds": "time",
}


class Limits(NamedTuple):
    """Bounds on a run. ``None`` turns one off."""

    max_steps: int | None = None
    """Calls, each of one argument, and work on long data. In a trace or a derivation, its steps."""
    max_depth: int | None = 2_500_000
    """Calls that have not returned. Tail calls do not count."""
    max_size: int | None = None
    """Digits of a number, characters of a string or a printed value, items of an appended list."""
    max_source: int | None = 10 * 1024 * 1024
    """Bytes of a file, or characters of a text."""
    max_seconds: float | None = None
    """Time on the clock for each call from the host. Waiting for input does not count."""

    def exceeded(self, limit: str, span: Span | None = None, detail: str = "") -> LimitExceeded:
        """The error for going past the limit whose field is named ``limit``."""
        flag = "--" + limit.replace("_", "-")
        if limit == "max_seconds":
            detail = detail or f"more than {self.max_seconds:g} s"
        detail = detail or f"more than {self._asdict()[limit]}"
        return LimitExceeded(f"{_SUBJECTS[limit]} limit exceeded: {detail} ({flag}, {limit})", span)


def check_seconds(seconds: object) -> None:
    """Raise unless ``seconds`` can be a time limit. A NaN would never be reached."""
    if isinstance(seconds, bool) or not isinstance(seconds, int | float):
        raise TypeError(f"max_seconds must be an int, a float or None, not {seconds!r}")
    if not seconds >= 0:
        raise ValueError(f"max_seconds must be 0 or more, not {seconds!r}")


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
