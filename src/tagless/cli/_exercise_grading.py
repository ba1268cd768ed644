"""``tagless exercise grade``."""

import os
import sys
import tempfile
from collections import Counter
from collections.abc import Iterator
from concurrent.futures import as_completed
from contextlib import contextmanager, suppress
from pathlib import Path

import click

from ..exercises import (
    Checker,
    Exercise,
    ExerciseError,
    Grade,
    Row,
    as_csv,
    as_gradescope,
    as_junit,
    collect,
    file_names,
    folders_in,
    printable,
    write_feedback,
)
from ._exercise_options import check_options, found, pool_for, require_course


def _format_for(output: Path | None) -> str:
    return "junit" if output and output.suffix.lower() == ".xml" else "csv"


def _check_all(checker: Checker, rows: list[Row], jobs: int | None) -> list[Grade]:
    """Several at a time, with a progress bar."""
    from rich.console import Console
    from rich.progress import track

    with pool_for(checker, jobs) as pool:
        checks = {row.work: pool.submit(checker.check, row.work) for row in rows if row.work}
        finished = as_completed(checks.values())
        for _ in track(finished, "Grading", len(checks), console=Console(stderr=True)):
            pass
    return [
        grade._replace(verdict=checks[work].result()) if work else grade for grade, work in rows
    ]


def _say(text: str) -> None:
    click.echo(printable(text), err=True)


def _own_files(*paths: Path | None) -> list[os.stat_result]:
    """Where this run writes, for that may be among the submissions."""
    own = [path.stat() for path in paths if path and os.path.exists(path)]
    with suppress(OSError, ValueError):
        own.append(os.fstat(sys.stdout.fileno()))
    return own


def _rows(
    folder: Path, exercise: Exercise | None, scratch: Path, own: list[os.stat_result], is_one: bool
) -> list[Row]:
    try:
        if exercise:
            rows = list(collect(folder, exercise, scratch, own, is_one))
        else:
            rows = folders_in(folder, own, is_one) if folder.is_dir() else []
    except ExerciseError as error:
        raise click.UsageError(printable(str(error))) from None
    except OSError as error:
        raise click.ClickException(printable(f"{error.filename}: {error.strerror}")) from None
    advice = "archives and loose answers are graded only with --exercise"
    if not rows:
        lack = "no submission in it" if exercise else f"no folder of a submission in it; {advice}"
        raise click.UsageError(printable(f"{folder} has {lack}"))
    if not (exercise or is_one) and [*folder.glob("*.zip"), *folder.glob("*.py")]:
        _say(f"warning: {advice}")
    return rows


def _check_targets(folder: Path, format: str, output: Path | None, feedback: Path | None) -> None:
    """Before the grading, which may take long."""
    if output and os.path.isdir(output) and format != "gradescope":
        raise click.UsageError(f"{output} is a directory")
    if output and not os.access(output.resolve().parent, os.W_OK):
        raise click.UsageError(f"cannot write {output}")
    if folder.resolve() in [path.resolve() for path in (output, feedback) if path]:
        raise click.UsageError(f"{folder} holds the submissions: write somewhere else")
    if feedback:
        nearest = next(filter(os.path.exists, [feedback, *feedback.resolve().parents]))
        if not (nearest.is_dir() and os.access(nearest, os.W_OK)):
            raise click.UsageError(f"cannot write in {feedback}: see --feedback")


def _feedback_beside(output: Path) -> Path | None:
    is_device = os.path.exists(output) and (output.is_symlink() or not output.is_file())
    return None if is_device else output.with_name(f"{output.stem}-feedback")


@contextmanager
def _writing(path: Path) -> Iterator[None]:
    try:
        yield
    except OSError as error:
        raise click.ClickException(f"cannot write {path}: {error.strerror}") from None


def _write_results(folder: Path, grades: list[Grade]) -> None:
    places = file_names(grades) if len(grades) > 1 else ["."]
    for place, grade in zip(places, grades, strict=True):
        (folder / place).mkdir(exist_ok=True)
        (folder / place / "results.json").write_text(as_gradescope([grade]), "utf-8")


def _report(grades: list[Grade], format: str, output: Path | None, with_details: bool) -> None:
    if format == "csv":
        report = as_csv(grades, with_details)
    else:
        report = as_junit(grades) if format == "junit" else as_gradescope(grades)
    if output is None:
        print(report, end="")
        return
    with _writing(output):
        if output.is_dir():
            _write_results(output, grades)
        else:  # Excel takes a file for UTF-8 only if it begins with a byte order mark
            needs_mark = format == "csv" and not report.isascii()
            output.write_text(report, "utf-8-sig" if needs_mark else "utf-8")
    statuses = Counter(grade.verdict.status for grade in grades)
    _say(f"Wrote {output}: {', '.join(f'{n} {status}' for status, n in statuses.most_common())}.")


@click.command("grade")
@click.argument("folder", type=click.Path(exists=True, path_type=Path))
@check_options
@click.option(
    "--format",
    type=click.Choice(["csv", "junit", "gradescope"]),
    help="By default junit for .xml, else csv.",
)
@click.option("-o", "--output", type=click.Path(writable=True, path_type=Path), metavar="FILE")
@click.option(
    "--feedback",
    type=click.Path(file_okay=False, path_type=Path),
    metavar="DIR",
    help="Write a file for each student. With --exercise and -o NAME.csv, it is NAME-feedback.",
)
@click.option("--no-feedback", is_flag=True, help="Write only the report.")
@click.option("-j", "--jobs", type=click.IntRange(1), help="By default one for each processor.")
def grade_command(
    folder: Path,
    exercise: str | None,
    timeout: float,
    memory: int,
    format: str | None,
    output: Path | None,
    feedback: Path | None,
    no_feedback: bool,
    jobs: int | None,
) -> None:
    """Check each submission in FOLDER, which with --exercise may be a zip.

    Submissions run as ordinary Python, with your rights.
    """
    require_course()
    teachers = found(exercise) if exercise else None
    format = format or _format_for(output)
    if no_feedback:
        feedback = None
    elif teachers and output and format != "gradescope":
        feedback = feedback or _feedback_beside(output)
    _check_targets(folder, format, output, feedback)
    original = teachers.folder if teachers else None
    checker = Checker(original, False, timeout, memory, teachers_files=bool(teachers))
    with tempfile.TemporaryDirectory(prefix="tagless-", ignore_cleanup_errors=True) as scratch:
        own = _own_files(output, feedback)
        rows = _rows(folder, teachers, Path(scratch), own, is_one=format == "gradescope")
        grades = _check_all(checker, rows, jobs)
    _report(grades, format, output, with_details=bool(teachers))
    if feedback:
        with _writing(feedback):
            for path in write_feedback(feedback, grades):
                _say(f"warning: {path} is not as tagless wrote it, so it was kept")
        _say(f"Wrote each student's feedback to {feedback}.")
