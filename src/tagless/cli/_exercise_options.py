"""What the commands of ``tagless exercise`` share."""

from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

import click

from ..exercises import Exercise, ExerciseError, find, printable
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
