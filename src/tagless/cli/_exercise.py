"""``tagless exercise``."""

import os
import sys
import textwrap
from concurrent.futures import ThreadPoolExecutor, as_completed
from pathlib import Path

import click

from ..exercises import (
    Checker,
    Exercise,
    ExerciseError,
    Verdict,
    as_csv,
    as_junit,
    bundled,
    find,
    printable,
)
from ._loading import require_extra
from ._options import stacked

_FOLDER = click.Path(exists=True, file_okay=False, path_type=Path)

_check_options = stacked(
    click.option("--exercise", metavar="NAME", help="Check against this exercise or folder."),
    click.option(
        "--timeout",
        type=click.FloatRange(0, 1e6),
        default=120,
        show_default=True,
        metavar="SECONDS",
    ),
    click.option("--memory", type=click.IntRange(1), default=2048, show_default=True, metavar="MB"),
)


def _found(name: str) -> Exercise:
    try:
        return find(name)
    except ExerciseError as error:
        raise click.UsageError(str(error)) from None


def _checker(exercise: str | None, timeout: float, memory: int, *, trust_record: bool) -> Checker:
    require_extra("course", "mypy", "pytest", "hypothesis")
    folder = _found(exercise).folder if exercise else None
    return Checker(folder, trust_record, timeout, memory)


def _check_all(checker: Checker, submissions: list[Path], jobs: int | None) -> dict[str, Verdict]:
    """Several at a time, with a progress bar."""
    from rich.console import Console
    from rich.progress import track

    pool = ThreadPoolExecutor(jobs or os.cpu_count())
    checks = {path.name: pool.submit(checker.check, path) for path in submissions}
    try:
        finished = as_completed(checks.values())
        for _ in track(finished, "Grading", len(checks), console=Console(stderr=True)):
            pass
    finally:  # after Ctrl-C, no check may go on
        pool.shutdown(wait=False, cancel_futures=True)
        checker.stop()
    return {name: check.result() for name, check in checks.items()}


def _format_for(output: Path | None) -> str:
    return "junit" if output and output.suffix.lower() == ".xml" else "csv"


@click.group("exercise")
def exercise_command() -> None:
    """Start, check and grade exercises."""


@exercise_command.command("list")
@click.option("--names", is_flag=True, help="Print only the names.")
def list_command(names: bool) -> None:
    """List the exercises, in the order of learning."""
    for number, each in enumerate(bundled().values(), 1):
        print(each.name if names else f"{number:2}. {each.name:17} {each.kind:11} {each.title}")


@exercise_command.command("start")
@click.argument("name")
@click.argument("folder", metavar="DIR", type=click.Path(path_type=Path))
@click.option("--solution", is_flag=True, help="Write the solution in place of the starter.")
def start_command(name: str, folder: Path, solution: bool) -> None:
    """Copy an exercise, or a teacher's folder, to DIR. No file is ever overwritten."""
    try:
        written = _found(name).start(folder, solution)
    except ExerciseError as error:
        raise click.ClickException(str(error)) from None
    except OSError as error:
        raise click.ClickException(f"{error.filename or folder}: {error.strerror}") from None
    print(printable(f"Wrote {', '.join(written)} to {folder}."))
    print(printable(f"Then run: tagless exercise check {folder}"))


@exercise_command.command("check")
@click.argument("folder", metavar="DIR", type=_FOLDER)
@_check_options
def check_command(folder: Path, exercise: str | None, timeout: float, memory: int) -> None:
    """Run mypy and the exercise's properties on the work in DIR."""
    verdict = _checker(exercise, timeout, memory, trust_record=True).check(folder)
    for problem in verdict.problems:
        first, _, rest = printable(problem).partition("\n")
        print(f"{first}\n{textwrap.indent(rest, '    ')}".strip(), end="\n\n")
    print(printable(f"{verdict.status}: {verdict.summary}"))
    sys.exit(0 if verdict.status == "passed" else 1)


@exercise_command.command("grade")
@click.argument("folder", type=_FOLDER)
@_check_options
@click.option(
    "--format", type=click.Choice(["csv", "junit"]), help="By default junit for .xml, else csv."
)
@click.option("-o", "--output", type=click.Path(dir_okay=False, writable=True, path_type=Path))
@click.option("-j", "--jobs", type=click.IntRange(1), help="By default one for each processor.")
def grade_command(
    folder: Path,
    exercise: str | None,
    timeout: float,
    memory: int,
    format: str | None,
    output: Path | None,
    jobs: int | None,
) -> None:
    """Check each folder in FOLDER. Submissions run as ordinary Python, with your rights."""
    checker = _checker(exercise, timeout, memory, trust_record=False)
    visible = [path for path in folder.iterdir() if not path.name.startswith(".")]
    submissions = sorted(path for path in visible if path.is_dir())
    if not submissions:
        raise click.UsageError(f"{folder} has no folder of a submission in it")
    if output and not os.access(output.resolve().parent, os.W_OK):
        raise click.UsageError(f"cannot write {output}")
    verdicts = _check_all(checker, submissions, jobs)
    format = format or _format_for(output)
    report = as_junit(verdicts) if format == "junit" else as_csv(verdicts)
    if output is None:
        print(report, end="")
        return
    try:
        output.write_text(report, "utf-8")
    except OSError as error:
        raise click.ClickException(f"cannot write {output}: {error.strerror}") from None
