"""The process that checks one piece of work, in an empty folder that it may fill.

Only the exercise's own files are copied there, so no configuration of the student's has a say.
"""

import gc
import json
import os
import shutil
import sys
from pathlib import Path

from ._catalogue import Exercise, task_of
from ._files import ExerciseError, fingerprint, read_text
from ._forbidden import trespasses
from ._job import Job, Progress
from ._journal import Journal
from ._manifest import Task
from ._processes import end_with_the_checker, in_a_copy, limit
from ._scoring import with_type_errors
from ._silencing import silencers
from ._slips import bare_givens, syntax_error
from ._typing import type_errors
from ._verdict import Verdict

_MOST_OBJECTIONS = 20


def _changed(work: Path, task: Task) -> list[str]:
    """The given files that are neither today's nor an earlier version."""
    return [
        name
        for name, original in task.given.items()
        if fingerprint(work / name) not in (original, *task.earlier.get(name, []))
    ]


def _copy(names: list[str], folder: Path) -> None:
    for name in names:
        Path(name).write_text(read_text(folder / name), "utf-8")


def _copy_hidden(files: list[Path]) -> None:
    for file in files:
        if Path(file.name).exists():
            raise ExerciseError(f"hidden/{file.name} has the name of another file of the exercise")
        if file.suffix == ".py":
            _copy([file.name], file.parent)
        else:
            shutil.copyfile(file, file.name)


def _refusal(task: Task, hidden: list[str], journal: Journal) -> Verdict | None:
    """What can be said against the answer without running it."""
    journal.note("reading the answer")
    sources = [Path(name) for name in task.editable if name.endswith(".py")]
    if errors := [error for path in sources if (error := syntax_error(path))]:
        return Verdict(0, "the answer has a syntax error", errors)
    objections: list[str] = []
    for path in sources:
        objections += [*bare_givens(path), *silencers(path), *trespasses(path, task, hidden)]
    if objections:
        return Verdict(0, "the answer is not allowed as it is", objections[:_MOST_OBJECTIONS])
    return None


def _run_tests(task: Task, hidden: list[str], journal: Journal) -> Verdict:
    # pytest and Hypothesis are slow to import, and a refused answer does not need them.
    from ._extension import check_extension
    from ._properties import check_properties
    from ._running import CannotStart

    gc.freeze()  # or each collection would scan them again
    check = check_extension if task.kind == "extension" else check_properties
    try:
        return check(task, hidden, journal)
    except CannotStart as obstacle:
        return Verdict(0, "no test could run", [str(obstacle)])
    finally:
        journal.printed.save_the_end()


def _check(job: Job, task: Task, journal: Journal) -> Verdict:
    work = Path(job.work)
    _copy(task.editable, work)
    if not (job.teachers_files and task.folder) and (changed := _changed(work, task)):
        return Verdict(0, "a given file was changed", [f"restore {name}" for name in changed])
    _copy(list(task.given), task.folder / "given" if task.folder else work)
    hidden = Exercise(task.folder).hidden() if task.folder else []
    hidden_names = [file.name for file in hidden]

    sys.path.insert(0, os.getcwd())
    if refusal := in_a_copy(lambda: _refusal(task, hidden_names, journal)):
        return refusal
    journal.note("mypy")
    errors = in_a_copy(lambda: type_errors(task))  # its memory and settings go with the copy
    _copy_hidden(hidden)
    journal.note("loading the files")
    verdict = _run_tests(task, hidden_names, journal)
    return with_type_errors(verdict, errors) if errors else verdict


def _task_for(job: Job) -> Task:
    if job.exercise:
        return Exercise(Path(job.exercise)).task()
    return task_of(Path(job.work), job.trust_record)


def main(job: Job) -> None:
    end_with_the_checker(job.scratch)
    limit(job.megabytes)
    gc.set_threshold(50_000, 20, 20)
    journal = Journal(job)
    try:
        task = _task_for(job)
        journal.progress = Progress(exercise=task.name, editable=tuple(task.editable))
        verdict = _check(job, task, journal)
    except (ExerciseError, OSError) as error:
        verdict = Verdict(0, "the folder cannot be checked", [str(error)])
    job.verdict_file.write_text(json.dumps(verdict._replace(exercise=journal.progress.exercise)))
    os._exit(0)  # a thread that the answer left running must not hold up its verdict


if __name__ == "__main__":
    main(Job(*json.loads(sys.argv[1])))
