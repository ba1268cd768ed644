"""What the checker tells the process that it starts, and the files in which that answers."""

from pathlib import Path
from typing import NamedTuple


class Job(NamedTuple):
    """It travels as JSON, so its paths are strings. They are absolute."""

    work: str
    """The student's folder."""
    exercise: str | None
    """The folder to check against. Without one, the work says what it is."""
    trust_record: bool
    """Whether the work may say that it is an exercise other than a bundled one."""
    teachers_files: bool
    """Whether the given files are the teacher's, whatever the student has done to them."""
    megabytes: int
    scratch: str
    """A folder that lasts as long as the check."""

    @property
    def verdict_file(self) -> Path:
        return Path(self.scratch, "verdict.json")

    @property
    def output_file(self) -> Path:
        """What the student's code has printed."""
        return Path(self.scratch, "output.txt")

    @property
    def progress_file(self) -> Path:
        """A ``Progress``, as JSON."""
        return Path(self.scratch, "progress.json")

    @property
    def stack_file(self) -> Path:
        """Where the worker writes its stack when it is asked to."""
        return Path(self.scratch, "stack.txt")


class Progress(NamedTuple):
    """What the worker is doing, in case it never says more."""

    process: int = 0
    exercise: str = ""
    editable: tuple[str, ...] = ()
    activity: str = ""
