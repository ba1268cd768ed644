"""What a student is told of their grade. Of a hidden test, that is its name and points."""

import hashlib
import os
import re
from itertools import count
from pathlib import Path

from .._reports import Grade, printable
from .._verdict import TestResult

LEDGER = ".tagless-feedback"
"""It has the digest of each file that we wrote, so that we replace no other."""

_LONGEST_NAME = 200  # bytes
_WINDOWS_DEVICE = re.compile(r"(con|prn|aux|nul|com\d|lpt\d)(\.|$)", re.IGNORECASE)


def remarks(grade: Grade) -> list[str]:
    graded = [f"Graded: {', '.join(grade.sources)}"] if grade.sources else []
    return graded + [f"Note: {note}" for note in grade.notes]


def _line(test: TestResult) -> str:
    points = f"{round(test.earned, 2):g}/{round(test.possible, 2):g}"
    return f"{test.status:8} {points:>7}  {test.name}{' (hidden)' if test.is_hidden else ''}"


def as_feedback(grade: Grade) -> str:
    verdict = grade.verdict
    points = f" ({grade.points:g} of {grade.possible:g} points)" if grade.possible else ""
    heading = [
        f"{verdict.exercise or 'Feedback'}: {grade.student or grade.name}",
        f"Score: {verdict.score:.2f}{points}",
        f"{verdict.status}: {verdict.summary}",
        *remarks(grade),
    ]
    problems = list(verdict.problems)  # only the first few, and of hidden tests only a count
    problems += [
        f"{test.name}\n{test.message}"
        for test in verdict.tests
        if not test.is_hidden and test.status in ("failed", "flaky")
        if not any(test.message in problem for problem in problems)
    ]
    paragraphs = ["\n".join(heading), "\n".join(map(_line, verdict.tests)), *problems]
    return printable("\n\n".join(filter(None, paragraphs))) + "\n"


def file_names(grades: list[Grade]) -> list[str]:
    """One for each, which any system accepts and tells from the others."""
    names = []
    taken: set[str] = set()
    for grade in grades:
        safe = re.sub(r'[\\/:*?"<>|\n]', "_", printable(grade.name))
        stem = safe.encode()[:_LONGEST_NAME].decode(errors="ignore").strip(". ") or "_"
        name = stem = "_" + stem if _WINDOWS_DEVICE.match(stem) else stem
        numbers = count(2)
        while name.casefold() in taken:
            name = f"{stem} ({next(numbers)})"
        taken.add(name.casefold())
        names.append(name)
    return names


def _digest(name: str, data: bytes) -> str:
    return hashlib.sha256(name.encode() + b"\0" + data).hexdigest()


def _is_free(path: Path, ours: set[str]) -> bool:
    if not os.path.lexists(path):
        return True
    is_plain = path.is_file() and not path.is_symlink()
    return is_plain and _digest(path.name, path.read_bytes()) in ours


def write_feedback(folder: Path, grades: list[Grade]) -> list[Path]:
    """Gives the files that were in the way: ours goes beside them, as ``name.new.txt``."""
    folder.mkdir(parents=True, exist_ok=True)
    in_the_way = []
    with (folder / LEDGER).open("a+", encoding="ascii", errors="replace") as ledger:
        ledger.seek(0)
        ours = set(ledger.read().split())
        for name, grade in zip(file_names(grades), grades, strict=True):
            path = folder / f"{name}.txt"
            while not _is_free(path, ours):
                in_the_way.append(path)
                path = path.with_suffix(".new.txt")
            data = as_feedback(grade).encode()
            path.write_bytes(data)
            if _digest(path.name, data) not in ours:
                print(_digest(path.name, data), file=ledger)
    return in_the_way
