"""``tagless exercise check``."""

import sys
import textwrap
import time
from contextlib import suppress
from pathlib import Path

import click

from ..exercises import Checker, Verdict, printable
from ._exercise_options import FOLDER, check_options, found, require_course

_SECONDS_BETWEEN_LOOKS = 0.3
_HIDDEN_FAILURES_SHOWN = 3


def _paragraphs(verdict: Verdict) -> list[str]:
    """Whoever can run hidden tests has their files, so nothing about them is kept back."""
    paragraphs = list(verdict.problems)
    hidden = [t for t in verdict.tests if t.is_hidden and t.status in ("failed", "flaky")]
    for test in hidden[:_HIDDEN_FAILURES_SHOWN]:
        paragraphs.append(f"{test.name} (hidden)\n{test.message}")
    if verdict.output.strip():
        paragraphs.insert(0, f"your code printed\n{verdict.output.expandtabs()}")
    return paragraphs


def _report(verdict: Verdict) -> None:
    for paragraph in _paragraphs(verdict):
        first, _, rest = printable(paragraph).partition("\n")
        print(f"{first}\n{textwrap.indent(rest, '    ')}".strip(), end="\n\n")
    print(printable(f"{verdict.status}: {verdict.summary}"), flush=True)


def _contents(folder: Path) -> dict[str, tuple[int, int]]:
    """When each file was saved, and its size. An editor's own files do not count."""
    contents = {}
    for path in folder.glob("[!.#]*[!~]"):
        with suppress(OSError):  # an editor may be replacing it just now
            if path.is_file():
                status = path.stat()
                contents[path.name] = status.st_mtime_ns, status.st_size
    return contents


def _watch(checker: Checker, folder: Path) -> bool:
    """Check after each change until Ctrl-C, and say whether the last check passed."""
    has_passed = False
    with suppress(KeyboardInterrupt):
        while True:
            checked = _contents(folder)
            verdict = checker.check(folder)
            has_passed = verdict.status == "passed"
            _report(verdict)
            click.echo(printable(f"Watching {folder} for changes. Ctrl-C ends it.\n"), err=True)
            while _contents(folder) == checked:
                time.sleep(_SECONDS_BETWEEN_LOOKS)
            time.sleep(_SECONDS_BETWEEN_LOOKS)  # let the editor finish saving
    return has_passed


@click.command("check")
@click.argument("folder", metavar="DIR", type=FOLDER)
@check_options
@click.option("--watch", is_flag=True, help="Check again whenever a file is saved, until Ctrl-C.")
def check_command(
    folder: Path, exercise: str | None, timeout: float, memory: int, watch: bool
) -> None:
    """Run mypy and the exercise's properties on the work in DIR."""
    require_course()
    original = found(exercise).folder if exercise else None
    checker = Checker(original, trust_record=True, seconds=timeout, megabytes=memory)
    if watch:
        sys.exit(0 if _watch(checker, folder) else 1)
    verdict = checker.check(folder)
    _report(verdict)
    sys.exit(0 if verdict.status == "passed" else 1)
