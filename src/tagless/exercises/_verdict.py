"""What comes of checking a piece of work."""

from typing import NamedTuple


class Verdict(NamedTuple):
    score: float
    """From 0 to 1."""
    summary: str
    problems: list[str]
    exercise: str = ""
    status: str = "failed"
    """passed, failed, timeout or crashed."""
