"""``exercise.toml``: a teacher's description of an exercise, or the record in a student's copy."""

import json
import tomllib
from collections.abc import Callable
from difflib import get_close_matches
from pathlib import Path
from typing import Any, NamedTuple, TypeAlias

from ._files import ExerciseError, read_text

MANIFEST = "exercise.toml"
KINDS = "extension", "properties"
_FORMAT = 1

Toml: TypeAlias = dict[str, Any]  # a file may give any key a value of any type


class Task(NamedTuple):
    """What a piece of work is checked against."""

    name: str
    kind: str
    editable: list[str]
    given: dict[str, str]
    """The fingerprint of each file that must not change."""
    earlier: dict[str, list[str]]
    """The fingerprints of earlier versions of given files, which count as unchanged too."""
    forbidden: list[str]
    """The names and modules that an answer may not use."""
    points: dict[str, float]
    """By the name of a test, or of a broken subject. Any other has one point."""
    hints: list[str]
    folder: Path | None
    """The teacher's, unless only a student's record is known."""


def _is_texts(value: object) -> bool:
    return isinstance(value, list) and all(isinstance(item, str) for item in value)


def _is_points(value: object) -> bool:
    return isinstance(value, int | float) and type(value) is not bool and 0 <= value < 10**9


def _table_of(is_entry: Callable[[object], bool]) -> Callable[[object], bool]:
    return lambda value: isinstance(value, dict) and all(map(is_entry, value.values()))


_OPTIONAL_KEYS: dict[str, tuple[Callable[[object], bool], str]] = {
    "hints": (_is_texts, "a list of strings"),
    "forbidden": (_is_texts, "a list of strings"),
    "earlier": (_table_of(_is_texts), "a table of lists of fingerprints"),
    "points": (_table_of(_is_points), "a table of numbers, none of them negative"),
}


def read_toml(path: Path) -> Toml:
    try:
        return tomllib.loads(read_text(path))
    except tomllib.TOMLDecodeError as error:
        raise ExerciseError(f"{path.name}: {error}") from None
    except RecursionError:
        raise ExerciseError(f"{path.name} is nested too deeply") from None


def read_manifest(folder: Path) -> Toml:
    manifest = read_toml(folder / MANIFEST)
    if manifest.get("format") != _FORMAT:
        raise ExerciseError(f"{MANIFEST}: this version of tagless reads format = {_FORMAT}")
    if manifest.get("kind") not in KINDS:
        raise ExerciseError(f'{MANIFEST}: kind must be "extension" or "properties"')
    return manifest


def doubts_about(manifest: Toml) -> dict[str, str]:
    """The keys that are left out. They are no errors: an older folder may use them as notes."""
    misspelt = {
        key: f"{MANIFEST}: {key} is ignored. Did you mean {meant}?"
        for key in manifest
        if key not in _OPTIONAL_KEYS
        for meant in get_close_matches(key.lower(), _OPTIONAL_KEYS, 1, cutoff=0.8)
    }
    return misspelt | {
        key: f"{MANIFEST}: {key} is ignored, since it is not {wanted}"
        for key, (is_valid, wanted) in _OPTIONAL_KEYS.items()
        if key in manifest and not is_valid(manifest[key])
    }


def task_in(
    manifest: Toml, name: str, editable: list[str], given: dict[str, str], folder: Path | None
) -> Task:
    doubts = doubts_about(manifest)
    manifest = {key: value for key, value in manifest.items() if key not in doubts}
    return Task(
        name,
        manifest["kind"],
        editable,
        given,
        earlier=manifest.get("earlier", {}),
        forbidden=manifest.get("forbidden", []),
        points=manifest.get("points", {}),
        hints=manifest.get("hints", []),
        folder=folder,
    )


def as_toml(value: object) -> str:
    """TOML writes strings, numbers, booleans and lists as JSON does, but for one character."""
    return json.dumps(value, ensure_ascii=False).replace("\x7f", "\\u007f")


def record_of(task: Task, is_bundled: bool, points: dict[str, float]) -> str:
    """The manifest of a student's copy. That of a bundled exercise only says which it is."""
    keys: dict[str, object] = {
        "format": _FORMAT,
        "name": task.name,
        "kind": task.kind,
        "editable": task.editable,
        "bundled": is_bundled,
    }
    tables: dict[str, Toml] = {"given": task.given}
    if not is_bundled:
        lists = {"forbidden": task.forbidden, "hints": task.hints}
        keys |= {key: items for key, items in lists.items() if items}
        if points:
            tables["points"] = points
    lines = [f"{key} = {as_toml(value)}" for key, value in keys.items()]
    for title, table in tables.items():
        lines += ["", f"[{title}]"]
        lines += [f"{as_toml(key)} = {as_toml(value)}" for key, value in table.items()]
    return "\n".join(lines) + "\n"
