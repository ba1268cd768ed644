"""The commands for writing an exercise: ``new``, ``verify`` and ``handout``."""

import sys
import textwrap
from pathlib import Path

import click

from ..exercises import (
    KINDS,
    Checker,
    Finding,
    printable,
    trials_of,
    tried,
    write_handout,
    write_skeleton,
)
from ._exercise_options import explaining_errors, found, limit_options, pool_for, require_course


@click.command("new")
@click.argument("folder", metavar="DIR", type=click.Path(path_type=Path))
@click.option("--kind", type=click.Choice(KINDS), default=KINDS[0], show_default=True)
def new_command(folder: Path, kind: str) -> None:
    """Write a small exercise that works to DIR, to change into your own."""
    with explaining_errors(folder):
        written = write_skeleton(kind, folder)
    print(printable(f"Wrote {', '.join(written)} to {folder}."))
    print(printable(f"After each change, run: tagless exercise verify {folder}"))


@click.command("verify")
@click.argument("name")
@limit_options
def verify_command(name: str, timeout: float, memory: int) -> None:
    """Prove that the solution passes, and that the starter and the wrong answers fail."""
    require_course()
    exercise = found(name)
    with explaining_errors(exercise.folder):
        trials = list(trials_of(exercise))
    checker = Checker(exercise.folder, True, timeout, memory)
    is_sound = not exercise.doubts
    with pool_for(checker) as pool:
        for finding in pool.map(lambda trial: tried(trial, exercise, checker), trials):
            print(printable(_report(finding)), flush=True)
            is_sound = is_sound and finding.complaint is None
    print("The exercise is sound." if is_sound else "The exercise needs mending.")
    sys.exit(0 if is_sound else 1)


def _report(finding: Finding) -> str:
    trial, verdict, complaint = finding
    if complaint is None:
        return f"ok   {trial.name} ({verdict.summary})"
    details = textwrap.indent("\n".join(verdict.problems), "     ")
    return f"BAD  {trial.name} ({verdict.summary}): {complaint}\n{details}".rstrip()


@click.command("handout")
@click.argument("name")
@click.argument("target", type=click.Path(path_type=Path))
def handout_command(name: str, target: Path) -> None:
    """Write what students get to TARGET, a folder or a .zip: no solution, and nothing hidden."""
    with explaining_errors(target):
        written = write_handout(found(name), target)
    print(printable(f"Wrote {', '.join(written)} to {target}."))
