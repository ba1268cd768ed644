"""Reading the files of an exercise, and telling whether one has changed."""

import hashlib
from pathlib import Path

from ..base import Source, guess_encoding

_LARGEST_FILE = 1_000_000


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


def files_in(folder: Path) -> list[Path]:
    visible = [path for path in folder.glob("*") if not path.name.startswith(".")]
    return sorted(path for path in visible if path.is_file())
