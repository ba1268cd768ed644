"""``tagless exercise grade``."""

import os
from concurrent.futures import ThreadPoolExecutor, as_completed
from pathlib import Path

import click

from ..exercises import (
    Checker,
    Verdict,
    as_csv,
    as_junit,
)
from ._exercise_options import FOLDER, check_options, checker_for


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


@click.command("grade")
@click.argument("folder", type=FOLDER)
@check_options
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
    checker = checker_for(exercise, timeout, memory, trust_record=False)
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
