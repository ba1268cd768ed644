"""What the worker writes down as it goes, so that a check that is stopped can be explained."""

import faulthandler
import io
import json
import os
import signal
import sys
from collections.abc import Iterator
from contextlib import contextmanager, redirect_stderr, redirect_stdout
from pathlib import Path

from ._job import Job, Progress

_KEPT_AT_EACH_END = 2000


class Printed(io.TextIOBase):
    """Keeps the start of the output, and its end, where Hypothesis runs the smallest example."""

    def __init__(self, file: Path) -> None:
        self._file = file
        self._room = _KEPT_AT_EACH_END
        self._end = ""
        self._has_gap = False
        self.is_muted = False

    def write(self, text: str, /) -> int:
        if not self.is_muted:
            start, rest = text[: self._room], text[self._room :]
            self._room -= len(start)
            self._save(start)
            self._has_gap |= len(self._end) + len(rest) > _KEPT_AT_EACH_END
            self._end = (self._end + rest)[-_KEPT_AT_EACH_END:]
        return len(text)

    def _save(self, text: str) -> None:
        if text:
            with self._file.open("a", encoding="utf-8", errors="backslashreplace") as file:
                file.write(text)

    def save_the_end(self) -> None:
        self._save(f"\n[some output is left out]\n{self._end}" if self._has_gap else self._end)
        self._end, self._has_gap = "", False


class Journal:
    def __init__(self, job: Job) -> None:
        self._job = job
        self.progress = Progress()
        self.printed = Printed(job.output_file)
        if sys.platform != "win32":
            stack = os.open(job.stack_file, os.O_WRONLY | os.O_CREAT | os.O_APPEND)
            faulthandler.register(signal.SIGUSR1, stack, all_threads=False)

    def note(self, activity: str) -> None:
        progress = self.progress._replace(process=os.getpid(), activity=activity)
        self._job.progress_file.write_text(json.dumps(progress))

    @contextmanager
    def running(self, activity: str, is_muted: bool) -> Iterator[None]:
        """Around the student's code."""
        self.note(activity)
        self.printed.is_muted = is_muted
        with redirect_stdout(self.printed), redirect_stderr(self.printed):
            yield

    def forget_the_output(self) -> None:
        self._job.output_file.unlink(missing_ok=True)
        self.printed = Printed(self._job.output_file)
