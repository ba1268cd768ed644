"""What comes of checking a piece of work."""

from typing import NamedTuple


class TestResult(NamedTuple):
    """One test of an extension, or one broken subject of a properties assignment."""

    name: str
    status: str
    """passed, failed, flaky or not run."""
    earned: float
    possible: float
    message: str = ""
    is_hidden: bool = False


class Verdict(NamedTuple):
    score: float
    """From 0 to 1."""
    summary: str
    problems: list[str]
    exercise: str = ""
    status: str = "failed"
    """passed, failed, timeout or crashed."""
    tests: tuple[TestResult, ...] = ()
    output: str = ""
    """What the student's code printed."""
    type_errors: bool = False
