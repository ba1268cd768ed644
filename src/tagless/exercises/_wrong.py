"""``wrong.toml``: plausible wrong answers, each as a few edits of the solution."""

from pathlib import Path
from typing import NamedTuple

from ._files import ExerciseError
from ._manifest import Toml, read_toml

WRONG = "wrong.toml"


class WrongAnswer(NamedTuple):
    name: str
    files: dict[str, str]
    """The text of each editable file."""


def wrong_answers(folder: Path, solution: dict[str, str]) -> list[WrongAnswer]:
    if not (folder / WRONG).exists():
        return []
    entries = read_toml(folder / WRONG).get("wrong")
    if not isinstance(entries, list) or not all(isinstance(entry, dict) for entry in entries):
        raise ExerciseError(f"{WRONG} needs a table [[wrong]] for each wrong answer")
    return [_edited(solution, entry, number) for number, entry in enumerate(entries, 1)]


def _edited(solution: dict[str, str], entry: Toml, number: int) -> WrongAnswer:
    name = str(entry.get("name", f"number {number}"))
    file = entry.get("file", next(iter(solution)) if len(solution) == 1 else None)
    if not isinstance(file, str) or file not in solution:
        raise ExerciseError(f"{WRONG}: {name}: file must be one of {', '.join(solution)}")
    olds, news = _texts(entry.get("old")), _texts(entry.get("new"))
    if not olds or len(olds) != len(news):
        raise ExerciseError(f"{WRONG}: {name}: old and new must be strings, or lists as long")
    text = solution[file]
    for old, new in zip(olds, news, strict=True):
        if text.count(old) != 1:
            raise ExerciseError(f"{WRONG}: {name}: {old!r} must occur exactly once in {file}")
        text = text.replace(old, new)
    return WrongAnswer(name, solution | {file: text})


def _texts(value: object) -> list[str]:
    items: list[object] = value if isinstance(value, list) else [value]
    texts = [item for item in items if isinstance(item, str)]
    return texts if texts == items else []
