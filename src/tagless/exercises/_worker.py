"""The process that checks one piece of work, in an empty folder that it may fill.

Only the exercise's own files are copied there, so no configuration of the student's has a say.
"""

import json
import os
import sys
from contextlib import suppress
from pathlib import Path

from ._catalogue import Exercise, ExerciseError, Task, fingerprint, read_text, task_of
from ._silencing import objections
from ._verdict import Verdict


def _limit(megabytes: int) -> None:
    with suppress(ImportError, ValueError, OSError):  # not every system has these limits
        import resource

        resource.setrlimit(resource.RLIMIT_CORE, (0, 0))
        for kind in resource.RLIMIT_AS, resource.RLIMIT_FSIZE:
            resource.setrlimit(kind, (megabytes << 20, megabytes << 20))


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
    return ["mypy --strict\n" + (report + failure).strip()[:4000]] if status else []


def _check(work: Path, task: Task) -> Verdict:
    for name in (*task.editable, *task.given):
        Path(name).write_text(read_text(work / name), "utf-8")
    changed = [name for name, original in task.given.items() if fingerprint(Path(name)) != original]
    if changed:
        return Verdict(0, "a given file was changed", [f"restore {name}" for name in changed])
    sources = [Path(name) for name in task.editable if name.endswith(".py")]
    if forbidden := [text for path in sources for text in objections(path, task.kind)]:
        return Verdict(0, "the answer is not allowed as it is", forbidden[:20])
    type_errors = _type_errors(task)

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


def main(work: str, exercise: str, trust_record: str, megabytes: str, result: str) -> None:
    _limit(int(megabytes))
    name = ""
    try:
        task = (
            Exercise(Path(exercise)).task() if exercise else task_of(Path(work), bool(trust_record))
        )
        name = task.name
        verdict = _check(Path(work), task)
    except (ExerciseError, OSError) as error:
        verdict = Verdict(0, "the folder cannot be checked", [str(error)])
    Path(result).write_text(json.dumps(verdict._replace(exercise=name)))
    os._exit(0)  # a thread that the answer left running must not hold up its verdict


if __name__ == "__main__":
    main(*sys.argv[1:])
