"""Telling the students apart in what Moodle, Canvas or GitHub Classroom delivers."""

import os
import re
import unicodedata
from collections import Counter
from collections.abc import Callable
from dataclasses import dataclass, replace
from pathlib import Path
from typing import NamedTuple

from .._manifest import MANIFEST
from ._answers import MOST_MEGABYTES, Wanted, plain_name
from ._entries import Entry, Unpacker, Unreadable, is_clutter, on_disk

CLASS_MEGABYTES = 1000
_MOST_WRAPPERS = 4

_MOODLE = re.compile(r"(?P<name>.+?)_(?P<id>\d+)_assignsubmission_[a-z]+(_(?P<file>.*))?")
_CANVAS = re.compile(
    r"(?P<name>.+?)(?P<late>_LATE|_late)?_(?P<id>\d+)_(?P<upload>\d+_)?(?P<file>.+)"
)
_PART_OF_A_PROJECT = re.compile(
    r"(src|code|docs?|tests?|starter|given|solution|old|new|final|draft|backup|copy|first|second"
    r"|v|version|try|attempt)[-_ ]?\d*",
    re.IGNORECASE,
)


@dataclass
class Submission:
    name: str
    """Of its row. No two are the same."""
    entries: list[Entry]
    student: str = ""
    id: str = ""
    is_late: bool = False


class _Label(NamedTuple):
    """What a platform has written in an entry's name."""

    row: str
    student: str
    id: str
    is_late: bool
    file: str
    is_certain: bool


def _label(entry: Entry, wanted: Wanted) -> _Label | None:
    if match := _MOODLE.fullmatch(entry.name):
        file = match["file"] or ""
        row = entry.name.removesuffix(file)
        return _Label(row, match["name"], match["id"], False, file or entry.name, True)
    if entry.open and (match := _CANVAS.fullmatch(entry.name)):
        # With one number it may be no label at all, as in cs_101_ada.zip.
        is_certain = bool(match["upload"]) or plain_name(match["file"]) in wanted.editable
        row = f"{match['name']}_{match['id']}"
        is_late = bool(match["late"])
        return _Label(row, match["name"], match["id"], is_late, match["file"], is_certain)
    return None


def _may_be_work(entry: Entry) -> bool:
    return entry.is_container or entry.name.lower().endswith(".py")


class Roster:
    """``is_ours`` knows our own reports. Entries can be read until ``unpacker`` is closed."""

    def __init__(
        self, wanted: Wanted, unpacker: Unpacker, is_ours: Callable[[Entry], bool]
    ) -> None:
        self._wanted = wanted
        self._unpacker = unpacker
        self._is_ours = is_ours

    def submissions(self, source: Path, expect_one: bool) -> list[Submission]:
        root = on_disk(source.resolve(), follow_link=True)
        inside = self._unpacker.inside(root)
        if source.is_dir() and not expect_one:  # a link to a folder here is the teacher's own
            inside = [on_disk(path, os.path.isdir(path)) for path in sorted(source.iterdir())]
        entries = self._relevant(inside)
        if self._is_one_submission(root, entries, expect_one):
            return [Submission(root.stem, entries, root.stem)]
        for _ in range(_MOST_WRAPPERS):
            unwrapped = self._unwrapped(entries)
            if unwrapped == entries:
                break
            entries = unwrapped
        return _named_apart(self._grouped(entries))

    def _relevant(self, entries: list[Entry]) -> list[Entry]:
        return [each for each in entries if not (is_clutter(each.name) or self._is_ours(each))]

    def _labelled_students(self, entries: list[Entry]) -> set[tuple[str, str]]:
        labels = [_label(entry, self._wanted) for entry in filter(_may_be_work, entries)]
        return {(label.student, label.id) for label in labels if label and label.is_certain}

    def _has_answer(self, entries: list[Entry]) -> bool:
        names = {plain_name(entry.name) for entry in entries}
        return not names.isdisjoint({MANIFEST, *self._wanted.editable})

    def _possible_students(self, entries: list[Entry]) -> list[Entry]:
        """Judging by their names alone."""
        ours = self._wanted.editable | self._wanted.others
        return [
            entry
            for entry in filter(_may_be_work, entries)
            if plain_name(entry.name) not in ours and not _PART_OF_A_PROJECT.fullmatch(entry.stem)
        ]

    def _is_one_submission(self, root: Entry, entries: list[Entry], expect_one: bool) -> bool:
        if expect_one and root.name == "submission":  # as Gradescope calls it
            return True
        if self._labelled_students(entries):
            return False
        students = self._possible_students(entries)
        if expect_one:
            return self._has_answer(entries) or not students
        return self._has_answer(entries) and not students

    def _unwrapped(self, entries: list[Entry]) -> list[Entry]:
        """With the contents of each folder or archive that holds a class in its place."""
        students = self._possible_students(entries) or [e for e in entries if e.is_container]
        result = []
        for entry in entries:
            is_likely = students == [entry] or entry.stem.lower().endswith("submissions")
            inside = self._class_in(entry, is_likely)
            result += inside or [entry]
        return result

    def _class_in(self, entry: Entry, is_likely: bool) -> list[Entry]:
        if not entry.is_container or _MOODLE.fullmatch(entry.name):
            return []
        try:
            # A student's archive must not use up what the class may unpack.
            with Unpacker(CLASS_MEGABYTES if is_likely else MOST_MEGABYTES) as unpacker:
                is_class = self._is_class(entry, is_likely, unpacker)
            return self._relevant(self._unpacker.inside(entry)) if is_class else []
        except Unreadable:
            return []  # its row will say why

    def _is_class(self, entry: Entry, is_likely: bool, unpacker: Unpacker) -> bool:
        for _ in range(_MOST_WRAPPERS):
            inside = unpacker.inside(entry)
            entries = self._relevant(inside)
            labelled = len(self._labelled_students(entries))
            if labelled > 1 or (labelled and is_likely):
                return True
            if self._has_answer(entries) or any(each.name == ".git" for each in inside):
                return False
            students = self._possible_students(entries)
            if len(students) != 1:
                return is_likely and len(students) > 1
            (entry,) = students
            if not entry.is_container:
                break
        return False

    def _grouped(self, entries: list[Entry]) -> list[Submission]:
        submissions = []
        groups: dict[tuple[str, str], list[tuple[Entry, _Label]]] = {}
        for entry in entries:
            if label := _label(entry, self._wanted):
                groups.setdefault((label.student, label.id), []).append((entry, label))
            else:
                submissions.append(self._by_itself(entry))
        for group in groups.values():
            if _is_one_students(group, self._wanted):
                submissions.append(_joined(group))
            else:
                submissions += [self._by_itself(entry) for entry, _ in group]
        return submissions

    def _by_itself(self, entry: Entry) -> Submission:
        name = entry.stem if _may_be_work(entry) else entry.name
        if not entry.is_container:
            for editable in self._wanted.starters:  # ada_answer.py is Ada's
                name = re.sub(rf"(?<=.)[-_ ]{re.escape(Path(editable).stem)}$", "", name)
        return Submission(name, [entry], name)


def _is_one_students(group: list[tuple[Entry, _Label]], wanted: Wanted) -> bool:
    """``hw_1_2030_ada.zip`` and ``hw_1_2030_bob.zip`` only look like Canvas's names."""
    if any(_MOODLE.fullmatch(entry.name) for entry, _ in group):
        return True
    work = {plain_name(label.file) for entry, label in group if _may_be_work(entry)} - wanted.others
    if work & wanted.editable:
        return True
    return len(work) <= 1 and any(label.is_certain for _, label in group)


def _joined(group: list[tuple[Entry, _Label]]) -> Submission:
    _, first = group[0]
    entries = [replace(entry, name=label.file) if entry.open else entry for entry, label in group]
    is_late = any(label.is_late for _, label in group)
    return Submission(first.row, entries, first.student, first.id, is_late)


def _named_apart(submissions: list[Submission]) -> list[Submission]:
    """``ada/`` and ``ada.zip`` may be two people."""
    counts = Counter(submission.name for submission in submissions)
    numbers: Counter[str] = Counter()
    taken: set[str] = set()
    for submission in submissions:
        is_shared = counts[submission.name] > 1 and not submission.id
        name = submission.entries[0].name if is_shared else submission.name
        submission.name = name = unicodedata.normalize("NFC", name)
        submission.student = unicodedata.normalize("NFC", submission.student)
        while submission.name in taken:
            numbers[name] += 1
            submission.name = f"{name} ({numbers[name] + 1})"
        taken.add(submission.name)
    return sorted(submissions, key=lambda submission: submission.name)
