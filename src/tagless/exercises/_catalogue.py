"""Exercises as folders, and the copies that students work in."""

import hashlib
import json
import tomllib
from contextlib import ExitStack
from pathlib import Path
from typing import Any, NamedTuple, TypeAlias

from ..base import Source, guess_encoding

MANIFEST = "exercise.toml"
_FORMAT = 1
_BUNDLED = Path(__file__).with_name("catalogue")
_LARGEST_FILE = 1_000_000

_Toml: TypeAlias = dict[str, Any]  # a file may give any key a value of any type


class ExerciseError(Exception):
    """A folder is not what it should be."""


def read_text(path: Path) -> str:
    """However an editor or git has saved it."""
    if not path.is_file() or path.stat().st_size > _LARGEST_FILE:
        raise ExerciseError(f"{path.name} is missing, or is no file of at most 1 MB")
    data = path.read_bytes()
    return Source(data.decode(guess_encoding(data), "replace")).text


def fingerprint(path: Path) -> str:
    """It ignores the spaces that an editor may add or trim."""
    lines = (line.rstrip() for line in read_text(path).strip().split("\n"))
    return hashlib.sha256("\n".join(lines).encode()).hexdigest()


def _manifest(folder: Path) -> _Toml:
    try:
        manifest = tomllib.loads(read_text(folder / MANIFEST))
    except tomllib.TOMLDecodeError as error:
        raise ExerciseError(f"{MANIFEST}: {error}") from None
    if manifest.get("format") != _FORMAT:
        raise ExerciseError(f"{MANIFEST}: this version of tagless reads format = {_FORMAT}")
    if manifest.get("kind") not in ("extension", "properties"):
        raise ExerciseError(f'{MANIFEST}: kind must be "extension" or "properties"')
    return manifest


def _files(folder: Path) -> list[Path]:
    visible = [path for path in folder.glob("*") if not path.name.startswith(".")]
    return sorted(path for path in visible if path.is_file())


def _as_toml(value: str | bool | list[str]) -> str:
    """TOML writes these as JSON does."""
    return json.dumps(value, ensure_ascii=False)


class Task(NamedTuple):
    """What a piece of work is checked against."""

    name: str
    kind: str
    editable: list[str]
    given: dict[str, str]
    """The fingerprint of each file that must not change."""


class Exercise:
    """A folder with a manifest, ``starter/``, ``given/``, and perhaps ``solution/``."""

    def __init__(self, folder: Path) -> None:
        manifest = _manifest(folder)
        self.folder = folder
        self.name = folder.resolve().name
        self.kind: str = manifest["kind"]
        self.title = str(manifest.get("title", ""))
        self.order: int = manifest.get("order", 0)
        if not (_files(folder / "starter") and _files(folder / "given")):
            raise ExerciseError(f"{folder} needs files in starter/ and in given/")

    def task(self) -> Task:
        editable = [path.name for path in _files(self.folder / "starter")]
        given = {path.name: fingerprint(path) for path in _files(self.folder / "given")}
        return Task(self.name, self.kind, editable, given)

    def start(self, target: Path, solved: bool) -> list[str]:
        """Copy the files for a student, or none of them if one is in the way."""
        if solved and not _files(self.folder / "solution"):
            raise ExerciseError(f"{self.name} comes without a solution")
        sources = [*self.folder.glob("README.md"), *_files(self.folder / "starter")]
        if solved:
            sources += _files(self.folder / "solution")  # each replaces the starter of its name
        sources += _files(self.folder / "given")
        contents = {path.name: path.read_bytes() for path in sources}
        contents[MANIFEST] = self._record().encode()
        for name in contents:
            if (target / name).exists() or (target / name).is_symlink():
                raise ExerciseError(f"{target / name} exists already, so nothing was written")
        target.mkdir(parents=True, exist_ok=True)
        with ExitStack() as undo:  # half a copy would be in the way of the next attempt
            for name, data in contents.items():
                with (target / name).open("xb") as file:
                    undo.callback((target / name).unlink)
                    file.write(data)
            undo.pop_all()
        return list(contents)

    def _record(self) -> str:
        """The manifest of a student's copy."""
        task = self.task()
        is_bundled = self.folder.parent == _BUNDLED
        lines = [
            f"format = {_FORMAT}",
            f"name = {_as_toml(task.name)}",
            f"kind = {_as_toml(task.kind)}",
            f"editable = {_as_toml(task.editable)}",
            f"bundled = {_as_toml(is_bundled)}",
            "",
            "[given]",
        ]
        for file, digest in task.given.items():
            lines.append(f"{_as_toml(file)} = {_as_toml(digest)}")
        return "\n".join(lines) + "\n"


def bundled() -> dict[str, Exercise]:
    """In the order of learning."""
    exercises = [Exercise(path.parent) for path in _BUNDLED.glob(f"*/{MANIFEST}")]
    exercises.sort(key=lambda exercise: exercise.order)
    return {exercise.name: exercise for exercise in exercises}


def find(name: str) -> Exercise:
    """A bundled exercise, or a teacher's folder."""
    exercises = bundled()
    if name in exercises:
        return exercises[name]
    if (Path(name) / MANIFEST).is_file():
        return Exercise(Path(name))
    raise ExerciseError(f"there is no exercise {name}: see `tagless exercise list`")


def task_of(work: Path, trust_record: bool) -> Task:
    """The task that a student's folder says it is. Ours are taken from the package."""
    record = _manifest(work)
    name = str(record.get("name"))
    exercises = bundled()
    if name in exercises and (record.get("bundled") or not trust_record):
        return exercises[name].task()
    if not trust_record:
        raise ExerciseError(f"{name} is not a bundled exercise: name its folder with --exercise")
    editable = record.get("editable")
    given = record.get("given")
    if isinstance(editable, list) and isinstance(given, dict):
        files = [*editable, *given]
        if all(_is_file_name(file) for file in files):
            return Task(name, record["kind"], editable, given)
    raise ExerciseError(f"{MANIFEST} is not one that `tagless exercise start` wrote")


def _is_file_name(file: object) -> bool:
    """A path would let a record name a file in another folder."""
    return isinstance(file, str) and Path(file).name == file
