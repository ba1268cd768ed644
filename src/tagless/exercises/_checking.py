"""Checking a piece of work in a process of its own, so that it can only harm its own verdict."""

import json
import os
import signal
import subprocess
import sys
import tempfile
import time
from contextlib import suppress
from pathlib import Path

from ._findings import last_place, read_output, read_progress, read_verdict
from ._job import Job
from ._verdict import Verdict

_SECONDS_TO_WRITE_THE_STACK = 0.5


class Checker:
    """Without ``exercise``, the work says what it is; ``trust_record`` allows any exercise.

    With ``teachers_files``, only the editable files are taken from the work.
    """

    def __init__(
        self,
        exercise: Path | None,
        trust_record: bool,
        seconds: float,
        megabytes: int,
        teachers_files: bool = False,
    ) -> None:
        self._exercise = str(exercise.resolve()) if exercise else None
        self._trust_record = trust_record
        self._seconds = seconds
        self._megabytes = megabytes
        self._teachers_files = teachers_files
        self._running: set[subprocess.Popen[bytes]] = set()

    def check(self, work: Path) -> Verdict:
        with tempfile.TemporaryDirectory(prefix="tagless-", ignore_cleanup_errors=True) as scratch:
            job = Job(
                work=str(work.resolve()),
                exercise=self._exercise,
                trust_record=self._trust_record,
                teachers_files=self._teachers_files,
                megabytes=self._megabytes,
                scratch=scratch,
            )
            return self._verdict(job)._replace(output=read_output(job))

    def _verdict(self, job: Job) -> Verdict:
        if not self._ends_in_time(job):
            status, summary = "timeout", "the check took too long"
            problem = f"it was stopped after {self._seconds:g} seconds (--timeout)"
        elif verdict := read_verdict(job):
            return verdict
        else:
            status, summary = "crashed", "the check crashed"
            problem = f"it ended early, or needed more than {self._megabytes} MB (--memory)"
        progress = read_progress(job)
        return Verdict(0, summary, [problem + last_place(job, progress)], progress.exercise, status)

    def _ends_in_time(self, job: Job) -> bool:
        folder = Path(job.scratch, "work")
        folder.mkdir()
        with subprocess.Popen(
            [sys.executable, "-P", "-m", "tagless.exercises._worker", json.dumps(job)],
            cwd=folder,
            env=_environment(),
            stdin=subprocess.PIPE,  # the worker ends when it closes
            stdout=subprocess.DEVNULL,
            stderr=subprocess.DEVNULL,
            start_new_session=True,
        ) as process:
            self._running.add(process)
            try:
                process.wait(self._seconds)
            except subprocess.TimeoutExpired:
                _ask_for_the_stack(process, read_progress(job).process)
                return False
            finally:
                _kill(process)
                self._running.discard(process)
        return True

    def stop(self) -> None:
        """End the checks that other threads are waiting for."""
        for process in list(self._running):
            _kill(process)


def _ask_for_the_stack(worker: "subprocess.Popen[bytes]", busy: int) -> None:
    """``busy`` is the worker's process, or that of a copy of it."""
    with suppress(AttributeError, OSError, OverflowError):  # Windows has no such signal
        if busy > 0 and os.getpgid(busy) == worker.pid:
            os.kill(busy, signal.SIGUSR1)
            time.sleep(_SECONDS_TO_WRITE_THE_STACK)


def _environment() -> dict[str, str]:
    """Ours, without the settings that would make a verdict depend on who asks for it."""
    inherited = {
        name: value
        for name, value in os.environ.items()
        if not name.startswith(("PYTEST_", "MYPY"))
    }
    paths = inherited.get("PYTHONPATH", "").split(os.pathsep)
    absolute_paths = [os.path.abspath(path) for path in paths if path]
    return inherited | {
        "PYTHONPATH": os.pathsep.join(absolute_paths),
        "PYTEST_DISABLE_PLUGIN_AUTOLOAD": "1",
        "PYTHONHASHSEED": "0",
        "MALLOC_ARENA_MAX": "2",  # or each of mypy's threads reserves 64 MB of the limit
    }


def _kill(process: "subprocess.Popen[bytes]") -> None:
    """With whatever it has started."""
    with suppress(AttributeError, OSError):  # Windows has no groups, and this one may be gone
        os.killpg(process.pid, signal.SIGKILL)
    process.kill()
    process.wait()
