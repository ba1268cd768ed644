"""What the checker tells the process that it starts."""

from typing import NamedTuple


class Job(NamedTuple):
    """It travels as JSON, so its paths are strings. They are absolute."""

    work: str
    """The student's folder."""
    exercise: str | None
    """The folder to check against. Without one, the work says what it is."""
    trust_record: bool
    """Whether the work may say that it is an exercise other than a bundled one."""
    megabytes: int
    verdict_file: str
