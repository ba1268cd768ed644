"""Reading what a worker has left. The student's code could write there, so no type is trusted."""

import json
import re
from pathlib import Path

from ._files import ExerciseError, read_text
from ._job import Job, Progress
from ._verdict import TestResult, Verdict

_LONGEST_TEXT = 20_000
_FRAME = re.compile(r'File "(.*)", line (\d+) in')


def _text_of(file: Path) -> str:
    try:
        with file.open(encoding="utf-8", errors="replace") as text:
            return text.read(_LONGEST_TEXT)
    except OSError:
        return ""


def read_output(job: Job) -> str:
    return _text_of(job.output_file)


def read_verdict(job: Job) -> Verdict | None:
    try:
        sent = Verdict(*json.loads(job.verdict_file.read_text()))
        tests = tuple(
            TestResult(str(name), str(status), float(earned), float(possible), str(why), bool(hid))
            for name, status, earned, possible, why, hid in sent.tests
        )
        return Verdict(
            float(sent.score),
            str(sent.summary),
            [str(problem) for problem in sent.problems],
            str(sent.exercise),
            str(sent.status),
            tests,
            type_errors=bool(sent.type_errors),
        )
    except (OSError, ValueError, TypeError, RecursionError):
        return None


def read_progress(job: Job) -> Progress:
    try:
        process, exercise, editable, activity = json.loads(_text_of(job.progress_file))
        return Progress(int(process), str(exercise), tuple(map(str, editable)), str(activity))
    except (ValueError, TypeError, RecursionError):
        return Progress()


def last_place(job: Job, progress: Progress) -> str:
    """The test that was running, and the innermost line of the student's on the stack."""
    place = f"\nin {progress.activity}" if progress.activity else ""
    for path, number in _FRAME.findall(_text_of(job.stack_file)):
        file = Path(path)
        if file.name in progress.editable and file.parent.name == "work":
            lines = _lines_of(Path(job.scratch, "work", file.name))
            line = lines[int(number) - 1].strip() if 0 < int(number) <= len(lines) else ""
            return f"{place}, at\n{file.name}:{number}: {line}"
    return place


def _lines_of(file: Path) -> list[str]:
    try:
        return read_text(file).split("\n")
    except (ExerciseError, OSError):
        return []
