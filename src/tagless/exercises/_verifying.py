"""Proving an exercise: its solution passes, and its starter and its wrong answers do not."""

import ast
import tempfile
from collections.abc import Iterator
from pathlib import Path
from typing import NamedTuple

from ._catalogue import Exercise, write_all
from ._checking import Checker
from ._files import ExerciseError
from ._forbidden import names_something
from ._verdict import Verdict


class Trial(NamedTuple):
    """An answer, and what the checker must make of it."""

    role: str
    """solution, starter or wrong."""
    name: str
    files: dict[str, bytes]


class Finding(NamedTuple):
    trial: Trial
    verdict: Verdict
    complaint: str | None
    """What is wrong with the exercise, if anything is."""


def trials_of(exercise: Exercise) -> Iterator[Trial]:
    starter = exercise.students_copy(solved=False)
    yield Trial("solution", "the solution", exercise.students_copy(solved=True))
    yield Trial("starter", "the starter", starter)
    for name, files in exercise.wrong_answers():
        for file, text in files.items():
            _require_python(name, file, text)
        edited = {file: text.encode() for file, text in files.items()}
        yield Trial("wrong", f"wrong: {name}", starter | edited)


def _require_python(answer: str, file: str, text: str) -> None:
    """An answer that is no Python fails, and that would prove nothing."""
    try:
        if file.endswith(".py"):
            ast.parse(text)
    except (SyntaxError, ValueError, RecursionError, MemoryError) as error:
        raise ExerciseError(f"wrong: {answer}: {file} is no Python any more: {error}") from None


def tried(trial: Trial, exercise: Exercise, checker: Checker) -> Finding:
    with tempfile.TemporaryDirectory(prefix="tagless-") as folder:
        write_all(Path(folder), trial.files)
        verdict = checker.check(Path(folder))
    return Finding(trial, verdict, _complaint(trial.role, verdict, exercise))


def _complaint(role: str, verdict: Verdict, exercise: Exercise) -> str | None:
    has_passed = verdict.status == "passed"
    if role == "solution":
        if not has_passed:
            return "it must pass"
        return _unknown_points(verdict, exercise) or _unknown_bans(exercise)
    if has_passed:
        return "it must fail"
    if role == "wrong" and verdict.type_errors:
        return "it must pass mypy, or it says nothing about the tests"
    return None


def _unknown_points(verdict: Verdict, exercise: Exercise) -> str | None:
    """A misspelt name would leave its test with one point."""
    known = {test.name.partition("[")[0] for test in verdict.tests}
    unknown = sorted(exercise.task().points.keys() - known)
    if known and unknown:
        return f"[points] has {', '.join(unknown)}, and no test or broken subject is called that"
    return None


def _unknown_bans(exercise: Exercise) -> str | None:
    """A misspelt name would forbid nothing."""
    task = exercise.task()
    files = [*map(Path, task.given), *map(Path, task.editable), *exercise.hidden()]
    own = {file.stem for file in files}
    others = [entry for entry in task.forbidden if entry.partition(".")[0] not in own]
    if unknown := [entry for entry in others if not names_something(entry)]:
        return f"forbidden has {', '.join(unknown)}, and no name or module is called that"
    return None
