"""Checking a piece of work in a process of its own, so that it can only harm its own verdict."""

import json
import os
import signal
import subprocess
import sys
import tempfile
from contextlib import suppress
from pathlib import Path

from ._job import Job
from ._verdict import Verdict


class Checker:
    """Without ``exercise``, the work says what it is; ``trust_record`` allows any exercise."""

    def __init__(
        self, exercise: Path | None, trust_record: bool, seconds: float, megabytes: int
    ) -> None:
        self._exercise = str(exercise.resolve()) if exercise else None
        self._trust_record = trust_record
        self._seconds = seconds
        self._megabytes = megabytes
        self._running: set[subprocess.Popen[bytes]] = set()

    def check(self, work: Path) -> Verdict:
        with tempfile.TemporaryDirectory(prefix="tagless-", ignore_cleanup_errors=True) as folder:
            verdict_file = Path(folder, "verdict.json")
            scratch = Path(folder, "work")
            scratch.mkdir()
            job = Job(
                work=str(work.resolve()),
                exercise=self._exercise,
                trust_record=self._trust_record,
                megabytes=self._megabytes,
                verdict_file=str(verdict_file),
            )
            if not self._ends_in_time(job, scratch):
                problem = f"it was stopped after {self._seconds:g} seconds (--timeout)"
                return Verdict(0, "the check took too long", [problem], status="timeout")
            try:
                return _read_verdict(verdict_file)
            except (OSError, ValueError, TypeError):
                problem = f"it ended early, or needed more than {self._megabytes} MB (--memory)"
                return Verdict(0, "the check crashed", [problem], status="crashed")

    def _ends_in_time(self, job: Job, folder: Path) -> bool:
        quiet = subprocess.DEVNULL
        process = subprocess.Popen(
            [sys.executable, "-P", "-m", "tagless.exercises._worker", json.dumps(job)],
            cwd=folder,
            env=_environment(),
            stdin=quiet,
            stdout=quiet,
            stderr=quiet,
            start_new_session=True,
        )
        self._running.add(process)
        try:
            process.wait(self._seconds)
        except subprocess.TimeoutExpired:
            return False
        finally:
            _kill(process)
            self._running.discard(process)
        return True

    def stop(self) -> None:
        """End the checks that other threads are waiting for."""
        for process in list(self._running):
            _kill(process)


def _read_verdict(file: Path) -> Verdict:
    """The student's code could write to the file, so no type in it is taken on trust."""
    score, summary, problems, exercise, status, *_ = json.loads(file.read_text())
    problems = [str(problem) for problem in problems]
    return Verdict(float(score), str(summary), problems, str(exercise), str(status))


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
