"""What a class has handed in, as folders that can be checked."""

import os
from collections.abc import Iterator
from contextlib import suppress
from functools import partial
from pathlib import Path
from typing import NamedTuple

from .._catalogue import Exercise, write_all
from .._files import ExerciseError
from .._manifest import MANIFEST
from .._reports import COLUMNS, Grade
from .._verdict import Verdict
from ._answers import NoAnswer, Wanted, answer_in
from ._entries import Entry, Unpacker, Unreadable
from ._feedback import LEDGER
from ._gradescope import MARK
from ._roster import CLASS_MEGABYTES, Roster, Submission

_REPORT_MARKS = ",".join(COLUMNS), '<testsuite name="tagless"', MARK
_UNCHECKED = Verdict(0, "it was not checked", [])


class Row(NamedTuple):
    grade: Grade
    work: Path | None
    """The folder to check, unless the grade is settled already."""


def _is_ours(own: list[os.stat_result], entry: Entry) -> bool:
    """A report or a feedback folder, of this run or an earlier one."""
    if entry.path is None:
        return any(member.name == LEDGER for member in entry.members)
    with suppress(OSError):
        status = entry.path.stat()
        if any(os.path.samestat(status, each) for each in own) or (entry.path / LEDGER).exists():
            return True
        if entry.open and entry.path.suffix.lower() in (".csv", ".xml", ".json"):
            with entry.open() as file:
                start = file.read(200).decode(errors="replace")
            return any(mark in start for mark in _REPORT_MARKS)
    return False


def folders_in(source: Path, own: list[os.stat_result], expect_one: bool) -> list[Row]:
    """Without an exercise, each submission is a folder that says what it is."""
    if expect_one and (source / MANIFEST).is_file():
        return [Row(Grade(source.resolve().name, _UNCHECKED), source)]
    visible = [path for path in source.iterdir() if not path.name.startswith((".", "__MACOSX"))]
    return [
        Row(Grade(path.name, _UNCHECKED), path)
        for path in sorted(visible)
        if path.is_dir() and not _is_ours(own, Entry(path.name, path=path))
    ]


def collect(
    source: Path, exercise: Exercise, scratch: Path, own: list[os.stat_result], expect_one: bool
) -> Iterator[Row]:
    """Copy each student's answer to a folder in ``scratch``. ``own`` is no submission."""
    wanted = Wanted(exercise)
    with Unpacker(CLASS_MEGABYTES) as unpacker:
        roster = Roster(wanted, unpacker, partial(_is_ours, [*own, exercise.folder.stat()]))
        try:
            submissions = roster.submissions(source, expect_one)
        except Unreadable as error:
            raise ExerciseError(f"cannot read {source}: {error}") from None
        for number, submission in enumerate(submissions):
            yield _row(submission, wanted, scratch / str(number))


def _row(submission: Submission, wanted: Wanted, work: Path) -> Row:
    grade = Grade(
        submission.name, _UNCHECKED, submission.student, submission.id, submission.is_late
    )
    try:
        answer = answer_in(submission.entries, wanted)
    except NoAnswer as reason:
        summary = f"the answer is {reason.status}"
        verdict = Verdict(0, summary, [str(reason)], wanted.exercise, reason.status)
        return Row(grade._replace(verdict=verdict), None)
    write_all(work, answer.files)
    return Row(grade._replace(sources=answer.sources, notes=answer.notes), work)
