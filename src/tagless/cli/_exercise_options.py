"""What the commands of ``tagless exercise`` share."""

import os
from collections.abc import Iterator
from concurrent.futures import ThreadPoolExecutor
from contextlib import contextmanager
from pathlib import Path

import click

from ..exercises import Checker, Exercise, ExerciseError, find, printable
from ._loading import require_extra
from ._options import stacked

FOLDER = click.Path(exists=True, file_okay=False, path_type=Path)

limit_options = stacked(
    click.option(
        "--timeout",
        type=click.FloatRange(0, 1e6),
        default=120,
        show_default=True,
        metavar="SECONDS",
    ),
    click.option("--memory", type=click.IntRange(1), default=2048, show_default=True, metavar="MB"),
)
check_options = stacked(
    click.option("--exercise", metavar="NAME", help="Check against this exercise or folder."),
    limit_options,
)


@contextmanager
def explaining_errors(place: Path) -> Iterator[None]:
    """For work on the files in ``place``."""
    try:
        yield
    except ExerciseError as error:
        raise click.ClickException(printable(str(error))) from None
    except OSError as error:
        raise click.ClickException(f"{error.filename or place}: {error.strerror}") from None


def found(name: str) -> Exercise:
    try:
        exercise = find(name)
    except ExerciseError as error:
        raise click.UsageError(str(error)) from None
    for doubt in exercise.doubts:
        click.echo(printable(f"warning: {doubt}"), err=True)
    return exercise


def require_course() -> None:
    require_extra("course", "mypy", "pytest", "hypothesis")


@contextmanager
def pool_for(checker: Checker, jobs: int | None = None) -> Iterator[ThreadPoolExecutor]:
    """For several checks at a time, by default one for each processor."""
    pool = ThreadPoolExecutor(jobs or os.cpu_count())
    try:
        yield pool
    finally:  # after Ctrl-C, no check may go on
        pool.shutdown(wait=False, cancel_futures=True)
        checker.stop()
