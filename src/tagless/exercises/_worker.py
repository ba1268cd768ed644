"""The process that checks one piece of work, in an empty folder that it may fill.

Only the exercise's own files are copied there, so no configuration of the student's has a say.
"""

import json
import os
import sys
from contextlib import suppress
from pathlib import Path

from ._catalogue import Exercise, task_of
from ._files import ExerciseError, fingerprint, read_text
from ._job import Job
from ._manifest import Task
from ._silencing import objections
from ._verdict import Verdict

_MEGABYTE = 1024 * 1024
_LONGEST_MYPY_REPORT = 4000
_MOST_OBJECTIONS = 20


def _limit(megabytes: int) -> None:
    with suppress(ImportError, ValueError, OSError):  # not every system has these limits
        import resource

        resource.setrlimit(resource.RLIMIT_CORE, (0, 0))
        size = megabytes * _MEGABYTE
        resource.setrlimit(resource.RLIMIT_AS, (size, size))
        resource.setrlimit(resource.RLIMIT_FSIZE, (size, size))


def _type_errors(task: Task) -> list[str]:
    from mypy import api

    own = ",".join(Path(name).stem for name in task.editable if name.endswith(".py"))
    Path("mypy.ini").write_text(f"[mypy]\n[mypy-{own}]\ndisallow_any_explicit = True\n")
    files = [name for name in (*task.editable, *task.given) if name.endswith(".py")]
    options = [
        "--strict",
        "--config-file=mypy.ini",
        "--no-error-summary",
        f"--cache-dir={os.devnull}",
    ]
    report, failure, status = api.run([*options, *files])
    if status == 0:
        return []
    said = (report + failure).strip()
    return ["mypy --strict\n" + said[:_LONGEST_MYPY_REPORT]]


def _check(work: Path, task: Task) -> Verdict:
    for name in (*task.editable, *task.given):
        Path(name).write_text(read_text(work / name), "utf-8")
    changed = [name for name, original in task.given.items() if fingerprint(Path(name)) != original]
    if changed:
        return Verdict(0, "a given file was changed", [f"restore {name}" for name in changed])
    sources = [Path(name) for name in task.editable if name.endswith(".py")]
    forbidden = [text for path in sources for text in objections(path, task.kind)]
    if forbidden:
        return Verdict(0, "the answer is not allowed as it is", forbidden[:_MOST_OBJECTIONS])
    type_errors = _type_errors(task)

    # pytest and Hypothesis are slow to import, and a refused answer does not need them.
    from ._properties import check_extension, check_properties

    Path("pytest.ini").write_text("[pytest]\n")
    sys.path.insert(0, os.getcwd())
    if task.kind == "extension":
        verdict = check_extension([name for name in task.given if name.startswith("test_")])
    else:
        verdict = check_properties([path.name for path in sources])
    if type_errors:
        return Verdict(0, f"mypy finds errors; {verdict.summary}", type_errors + verdict.problems)
    return verdict._replace(status="failed" if verdict.problems else "passed")


def _task_for(job: Job) -> Task:
    if job.exercise:
        return Exercise(Path(job.exercise)).task()
    return task_of(Path(job.work), job.trust_record)


def main(job: Job) -> None:
    _limit(job.megabytes)
    name = ""
    try:
        task = _task_for(job)
        name = task.name
        verdict = _check(Path(job.work), task)
    except (ExerciseError, OSError) as error:
        verdict = Verdict(0, "the folder cannot be checked", [str(error)])
    Path(job.verdict_file).write_text(json.dumps(verdict._replace(exercise=name)))
    os._exit(0)  # a thread that the answer left running must not hold up its verdict


if __name__ == "__main__":
    main(Job(*json.loads(sys.argv[1])))
