"""What the commands of ``tagless exercise`` share."""

from pathlib import Path

import click

from ..exercises import Checker, Exercise, ExerciseError, find
from ._loading import require_extra
from ._options import stacked

FOLDER = click.Path(exists=True, file_okay=False, path_type=Path)

check_options = stacked(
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


def found(name: str) -> Exercise:
    try:
        return find(name)
    except ExerciseError as error:
        raise click.UsageError(str(error)) from None


def checker_for(
    exercise: str | None, timeout: float, memory: int, *, trust_record: bool
) -> Checker:
    require_extra("course", "mypy", "pytest", "hypothesis")
    folder = found(exercise).folder if exercise else None
    return Checker(folder, trust_record, timeout, memory)
