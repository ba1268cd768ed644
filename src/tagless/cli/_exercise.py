"""``tagless exercise``."""

from pathlib import Path

import click

from ..exercises import (
    bundled,
    printable,
    task_of,
)
from ._exercise_checking import check_command
from ._exercise_grading import grade_command
from ._exercise_options import FOLDER, explaining_errors, found
from ._exercise_teachers import handout_command, new_command, verify_command


@click.group("exercise")
def exercise_command() -> None:
    """Start, check, grade and write exercises."""


@exercise_command.command("list")
@click.option("--names", is_flag=True, help="Print only the names.")
def list_command(names: bool) -> None:
    """List the exercises, in the order of learning."""
    for number, each in enumerate(bundled().values(), 1):
        print(each.name if names else f"{number:2}. {each.name:19} {each.kind:11} {each.title}")


@exercise_command.command("start")
@click.argument("name")
@click.argument("folder", metavar="DIR", type=click.Path(path_type=Path))
@click.option("--solution", is_flag=True, help="Write the solution in place of the starter.")
def start_command(name: str, folder: Path, solution: bool) -> None:
    """Copy an exercise, or a teacher's folder, to DIR. No file is ever overwritten."""
    with explaining_errors(folder):
        written = found(name).start(folder, solution)
    print(printable(f"Wrote {', '.join(written)} to {folder}."))
    print(printable(f"Then run: tagless exercise check {folder}"))


@exercise_command.command("hint")
@click.argument("folder", metavar="DIR", type=FOLDER)
@click.argument("count", type=click.IntRange(1), default=1)
def hint_command(folder: Path, count: int) -> None:
    """Show the first hint for the work in DIR, or the first COUNT. Each tells more."""
    with explaining_errors(folder):
        hints = task_of(folder, trust_record=True).hints
    if not hints:
        print("This exercise has no hints.")
    for number, hint in enumerate(hints[:count], 1):
        print(printable(f"Hint {number} of {len(hints)}: {hint.strip()}"))
    if count < len(hints):
        print(printable(f"For the next, run: tagless exercise hint {folder} {count + 1}"))


for command in check_command, grade_command, new_command, verify_command, handout_command:
    exercise_command.add_command(command)
