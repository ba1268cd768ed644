"""Exercises as folders, and the copies that students work in."""

import hashlib
import json
import tomllib
from pathlib import Path
from typing import Any, NamedTuple

from ..base import guess_encoding

MANIFEST = "exercise.toml"
_FORMAT = 1
_BUNDLED = Path(__file__).with_name("catalogue")


class ExerciseError(Exception):
    """A folder is not what it should be."""


def read_text(path: Path) -> str:
    """However an editor or git has saved it."""
    if not path.is_file() or path.stat().st_size > 1_000_000:
        raise ExerciseError(f"{path.name} is missing, or is no file of at most 1 MB")
    data = path.read_bytes()
    return data.decode(guess_encoding(data), "replace").replace("\r\n", "\n").replace("\r", "\n")


def fingerprint(path: Path) -> str:
    lines = (line.rstrip() for line in read_text(path).strip().split("\n"))
    return hashlib.sha256("\n".join(lines).encode()).hexdigest()


def _manifest(folder: Path) -> dict[str, Any]:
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
    return sorted(path for path in folder.glob("*") if path.is_file() and path.name[0] != ".")


class Task(NamedTuple):
    """What a piece of work is checked against."""

    name: str
    kind: str
    editable: list[str]
    given: dict[str, str]
    """The fingerprint of each file that must not change."""


class Exercise:
    def __init__(self, folder: Path) -> None:
        manifest = _manifest(folder)
        self.folder, self.name, self.kind = folder, folder.resolve().name, manifest["kind"]
        self.title, self.order = str(manifest.get("title", "")), manifest.get("order", 0)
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
        folders = ["starter", *["solution"] * solved, "given"]
        sources = [
            *self.folder.glob("README.md"),
            *(p for f in folders for p in _files(self.folder / f)),
        ]
        contents = {path.name: path.read_bytes() for path in sources}
        contents[MANIFEST] = self._record().encode()
        for name in contents:
            if (target / name).exists() or (target / name).is_symlink():
                raise ExerciseError(f"{target / name} exists already, so nothing was written")
        target.mkdir(parents=True, exist_ok=True)
        for name, data in contents.items():
            with (target / name).open("xb") as file:
                file.write(data)
        return list(contents)

    def _record(self) -> str:
        name, kind, editable, given = self.task()
        fields = {"format": _FORMAT, "name": name, "kind": kind, "editable": editable}
        lines = [
            f"{key} = {json.dumps(value, ensure_ascii=False)}" for key, value in fields.items()
        ]
        lines += [f"bundled = {json.dumps(self.folder.parent == _BUNDLED)}", "", "[given]"]
        lines += [
            f'{json.dumps(file, ensure_ascii=False)} = "{digest}"' for file, digest in given.items()
        ]
        return "\n".join(lines) + "\n"


def bundled() -> dict[str, Exercise]:
    """In the order of learning."""
    exercises = (Exercise(path.parent) for path in _BUNDLED.glob(f"*/{MANIFEST}"))
    return {exercise.name: exercise for exercise in sorted(exercises, key=lambda e: e.order)}


def find(name: str) -> Exercise:
    """A bundled exercise, or a teacher's folder."""
    if name in (exercises := bundled()):
        return exercises[name]
    if (Path(name) / MANIFEST).is_file():
        return Exercise(Path(name))
    raise ExerciseError(f"there is no exercise {name}: see `tagless exercise list`")


def task_of(work: Path, trust_record: bool) -> Task:
    """The task that a student's folder says it is. Ours are taken from the package."""
    record = _manifest(work)
    name, editable, given = str(record.get("name")), record.get("editable"), record.get("given")
    if name in (exercises := bundled()) and (record.get("bundled") or not trust_record):
        return exercises[name].task()
    if not trust_record:
        raise ExerciseError(f"{name} is not a bundled exercise: name its folder with --exercise")
    if not (isinstance(editable, list) and isinstance(given, dict)) or any(
        Path(str(file)).name != file for file in (*editable, *given)
    ):
        raise ExerciseError(f"{MANIFEST} is not one that `tagless exercise start` wrote")
    return Task(name, record["kind"], editable, given)
