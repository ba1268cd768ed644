"""Finding the answer among whatever one student has handed in."""

import re
import tomllib
from collections import deque
from contextlib import suppress
from pathlib import Path
from typing import NamedTuple

from ...base import guess_encoding
from .._catalogue import Exercise
from .._manifest import MANIFEST
from ._entries import MEGABYTE, Entry, Unpacker, Unreadable, is_clutter

MOST_MEGABYTES = 100
_MOST_FILES = 10_000
_MOST_FOLDER_LEVELS = 40
_MOST_ARCHIVE_LEVELS = 4
_MOST_NAMES_SHOWN = 6

_COPY_MARK = re.compile(r"( ?\(\d+\)|[- ]\d+|( -)? copy( \d+)?){1,3}(?=\.\w+$)")
_DEFINITION = re.compile(r"^(?:class|def) (\w+)", re.MULTILINE)


def plain_name(name: str) -> str:
    """Without what browsers and editors add: ``Answer (1).py.txt`` is ``answer.py``."""
    return _COPY_MARK.sub("", re.sub(r"\.py\.(txt|py)$", ".py", name.lower()))


class Answer(NamedTuple):
    files: dict[str, bytes]
    """Every editable file, by the name that the exercise gives it."""
    sources: list[str]
    """Where in the submission they were."""
    notes: list[str]


class NoAnswer(Exception):
    def __init__(self, status: str, reason: str) -> None:
        super().__init__(reason)
        self.status = status


class _File(NamedTuple):
    folder: str
    entry: Entry

    @property
    def place(self) -> str:
        return self.folder + self.entry.name


def _text(data: bytes) -> str:
    """The same for copies that differ only in encoding, line ends or blank lines."""
    lines = data.decode(guess_encoding(data), "replace").lstrip("\ufeff").splitlines()
    return "\n".join(line.rstrip() for line in lines if line.strip())


def _listed(files: list[_File]) -> str:
    shown = ", ".join(file.place for file in files[:_MOST_NAMES_SHOWN])
    more = len(files) - _MOST_NAMES_SHOWN
    return f"{shown} and {more} more" if more > 0 else shown


class Wanted:
    """What the files of an exercise are called, and how the editable ones began."""

    def __init__(self, exercise: Exercise) -> None:
        task = exercise.task()
        self.exercise = task.name
        self.starters = {name: path.read_bytes() for name, path in exercise.answer(False).items()}
        self.editable = {plain_name(name) for name in task.editable}
        self.others = {plain_name(name) for name in (*task.given, MANIFEST, "README.md")}
        self._own_names = {name.lower() for name in (*task.editable, *task.given)}

    def is_copy_of(self, original: str, name: str) -> bool:
        if name.lower() in self._own_names:  # step-1.py is no copy of step.py if both are ours
            return name.lower() == original.lower()
        has_stem = name.lower().startswith(Path(original).stem.lower())
        return has_stem and plain_name(name) == plain_name(original)


def answer_in(entries: list[Entry], wanted: Wanted) -> Answer:
    """Raises ``NoAnswer`` rather than guess between two attempts."""
    with Unpacker(MOST_MEGABYTES) as unpacker:
        return _Search(entries, wanted, unpacker).answer()


class _Search:
    def __init__(self, entries: list[Entry], wanted: Wanted, unpacker: Unpacker) -> None:
        self._wanted = wanted
        self._unpacker = unpacker
        self._faults: list[str] = []
        self._notes: list[str] = []
        self._contents: dict[_File, bytes] = {}
        self._files = self._walk(entries)
        self._records = {file.folder: file for file in self._files if file.entry.name == MANIFEST}

    def answer(self) -> Answer:
        starters = self._wanted.starters
        chosen = {name: file for name in starters if (file := self._choose(name))}
        is_attempt = not all(self._is_starter(name, file) for name, file in chosen.items())
        if self._faults and not (is_attempt and len(chosen) == len(starters)):
            raise NoAnswer("unreadable", self._faults[0])  # the real work may be in there
        if not chosen:
            found = f"only {_listed(self._files)}" if self._files else "it is empty"
            raise NoAnswer("missing", f"there is no {' or '.join(starters)}: {found}")
        absent = [name for name in starters if name not in chosen]
        self._notes += [f"there is no {name}, so the starter stands in" for name in absent]
        files = starters | {name: self._contents[file] for name, file in chosen.items()}
        sources = [file.place for file in chosen.values()]
        return Answer(files, sources, self._notes + self._faults[:_MOST_NAMES_SHOWN])

    def _walk(self, entries: list[Entry]) -> list[_File]:
        """The nearest first."""
        files = []
        waiting = deque((_File("", entry), 0) for entry in entries)
        count = 0
        while waiting:
            file, archives = waiting.popleft()
            if not file.entry.is_container:
                files.append(file)
                continue
            archives += file.entry.is_archive
            try:
                if archives > _MOST_ARCHIVE_LEVELS or file.folder.count("/") > _MOST_FOLDER_LEVELS:
                    raise Unreadable("it is nested too deeply")
                inside = self._worth_a_look(file.entry)
                if count + len(inside) > _MOST_FILES:
                    raise Unreadable(f"it has too many files: more than {_MOST_FILES:,}")
            except Unreadable as error:
                self._faults.append(f"{file.place}: {error}")
                continue
            count += len(inside)
            waiting += [(_File(file.place + "/", entry), archives) for entry in inside]
        return files

    def _worth_a_look(self, container: Entry) -> list[Entry]:
        inside = self._unpacker.inside(container)
        if any(entry.name == "pyvenv.cfg" for entry in inside):  # a virtual environment
            inside = [entry for entry in inside if not entry.is_container]
        return [entry for entry in inside if not is_clutter(entry.name)]

    def _load(self, file: _File) -> bool:
        try:
            if file not in self._contents:
                data = self._unpacker.read(file.entry, MEGABYTE + 1)
                if len(data) > MEGABYTE:
                    raise Unreadable("it is too large: more than 1 MB")
                self._contents[file] = data
        except Unreadable as error:
            self._faults.append(f"{file.place}: {error}")
        return file in self._contents

    def _is_starter(self, name: str, file: _File) -> bool:
        return _text(self._contents[file]) == _text(self._wanted.starters[name])

    def _choose(self, name: str) -> _File | None:
        named = [file for file in self._files if self._wanted.is_copy_of(name, file.entry.name)]
        copies = list(filter(self._load, named))
        if len(self._wanted.starters) == 1 and all(self._is_starter(name, f) for f in copies):
            copies += [file for file in self._files if self._is_renamed(name, file)]
        # Each test narrows the choice, unless it would leave nothing.
        copies = [file for file in copies if not self._is_of_another_exercise(file)] or copies
        copies = [file for file in copies if not self._is_starter(name, file)] or copies
        if len({_text(self._contents[file]) for file in copies}) > 1:
            return self._working_copy(name, copies)
        return copies[0] if copies else None

    def _is_renamed(self, name: str, file: _File) -> bool:
        """As ``ada_answer.py``, or ``week1.py`` if it defines something that the starter does."""
        plain = plain_name(file.entry.name)
        if plain in self._wanted.others or Path(plain).suffix != Path(name).suffix:
            return False
        if self._wanted.is_copy_of(name, file.entry.name) or not self._load(file):
            return False
        expected = set(_DEFINITION.findall(_text(self._wanted.starters[name])))
        defined = _DEFINITION.findall(_text(self._contents[file]))
        return plain.endswith(name.lower()) or not expected.isdisjoint(defined)

    def _is_of_another_exercise(self, file: _File) -> bool:
        """One repository may hold a whole semester."""
        record = self._records.get(file.folder)
        with suppress(Unreadable, ValueError, KeyError, RecursionError):
            if record:
                keys = tomllib.loads(_text(self._unpacker.read(record.entry, MEGABYTE)))
                return bool(keys["name"] != self._wanted.exercise)
        return False

    def _working_copy(self, name: str, copies: list[_File]) -> _File:
        """The one that ``exercise check`` reads, if its folder holds all the others."""
        checked = [f for f in copies if f.entry.name == name and f.folder in self._records]
        if checked:
            first = checked[0]
            others = [file for file in copies if file is not first]
            if all(f.folder.startswith(first.folder) and f.place != first.place for f in others):
                self._notes.append(f"other versions were not graded: {_listed(others)}")
                return first
        raise NoAnswer("ambiguous", f"there are different versions of {name}: {_listed(copies)}")
