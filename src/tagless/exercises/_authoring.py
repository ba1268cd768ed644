"""What a teacher writes out: a new exercise, and the hand-out for the students."""

import io
import zipfile
from pathlib import Path

from ._catalogue import Exercise, write_all

_SKELETONS = Path(__file__).with_name("catalogue") / "_skeletons"
_READ_AND_WRITE = 0o644 << 16  # where a zip keeps a file's permissions


def write_skeleton(kind: str, target: Path) -> list[str]:
    """A small exercise that works, with one of every kind of file."""
    skeleton = _SKELETONS / kind
    files = [path for path in skeleton.rglob("*.*") if "__pycache__" not in path.parts]
    contents = {path.relative_to(skeleton).as_posix(): path.read_bytes() for path in sorted(files)}
    write_all(target, contents)
    return list(contents)


def write_handout(exercise: Exercise, target: Path) -> list[str]:
    """A student's copy, as a folder or as a zip of one."""
    contents = exercise.students_copy(solved=False)
    if target.suffix.lower() != ".zip":
        write_all(target, contents)
        return list(contents)
    data = io.BytesIO()
    with zipfile.ZipFile(data, "w") as archive:
        for name, content in contents.items():
            entry = zipfile.ZipInfo(f"{exercise.name}/{name}")  # with no date, so it is repeatable
            entry.external_attr = _READ_AND_WRITE
            archive.writestr(entry, content, zipfile.ZIP_DEFLATED)
    write_all(target.parent, {target.name: data.getvalue()})
    return list(contents)
