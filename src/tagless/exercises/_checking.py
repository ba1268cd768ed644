"""Checking a piece of work in a process of its own, so that it can only harm its own verdict."""

import json
import os
import signal
import subprocess
import sys
import tempfile
from contextlib import suppress
from pathlib import Path

from ._verdict import Verdict


class Checker:
    """Without ``exercise``, the work says what it is; ``trust_record`` allows any exercise."""

    def __init__(
        self, exercise: Path | None, trust_record: bool, seconds: float, megabytes: int
    ) -> None:
        self._seconds, self._megabytes = seconds, megabytes
        self._arguments = [str(exercise.resolve()) if exercise else "", "yes" * trust_record]
        self._running: set[subprocess.Popen[bytes]] = set()

    def check(self, work: Path) -> Verdict:
        with tempfile.TemporaryDirectory(prefix="tagless-", ignore_cleanup_errors=True) as folder:
            result, scratch = Path(folder, "verdict.json"), Path(folder, "work")
            scratch.mkdir()
            arguments = [str(work.resolve()), *self._arguments, str(self._megabytes), str(result)]
            if not self._ends_in_time(arguments, scratch):
                problem = f"it was stopped after {self._seconds:g} seconds (--timeout)"
                return Verdict(0, "the check took too long", [problem], status="timeout")
            try:
                score, summary, problems, exercise, status = json.loads(result.read_text())
                return Verdict(
                    float(score), str(summary), [*map(str, problems)], str(exercise), str(status)
                )
            except (OSError, ValueError, TypeError):
                problem = f"it ended early, or needed more than {self._megabytes} MB (--memory)"
                return Verdict(0, "the check crashed", [problem], status="crashed")

    def _ends_in_time(self, arguments: list[str], folder: Path) -> bool:
        quiet = subprocess.DEVNULL
        process = subprocess.Popen(
            [sys.executable, "-P", "-m", "tagless.exercises._worker", *arguments],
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
        for process in list(self._running):
            _kill(process)


def _environment() -> dict[str, str]:
    inherited = {k: v for k, v in os.environ.items() if not k.startswith(("PYTEST_", "MYPY"))}
    paths = filter(None, inherited.get("PYTHONPATH", "").split(os.pathsep))
    return inherited | {
        "PYTHONPATH": os.pathsep.join(map(os.path.abspath, paths)),
        "PYTEST_DISABLE_PLUGIN_AUTOLOAD": "1",
        "PYTHONHASHSEED": "0",
        "MALLOC_ARENA_MAX": "2",  # or each of mypy's threads reserves 64 MB of the limit
    }


def _kill(process: "subprocess.Popen[bytes]") -> None:
    """With whatever it has started."""
    with suppress(AttributeError, OSError):
        os.killpg(process.pid, signal.SIGKILL)
    process.kill()
    process.wait()
