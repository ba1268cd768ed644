"""Exercises as folders, and the copies that students work in."""

import re
from contextlib import ExitStack
from pathlib import Path

from ._files import ExerciseError, files_in, fingerprint, read_text
from ._manifest import MANIFEST, Task, doubts_about, read_manifest, record_of, task_in
from ._wrong import WrongAnswer, wrong_answers

_BUNDLED = Path(__file__).with_name("catalogue")


def write_all(target: Path, contents: dict[str, bytes]) -> None:
    """Write the files, or none of them if one is in the way."""
    for name in contents:
        if (target / name).exists() or (target / name).is_symlink():
            raise ExerciseError(f"{target / name} exists already, so nothing was written")
    with ExitStack() as undo:  # half a copy would be in the way of the next attempt
        for name, data in contents.items():
            (target / name).parent.mkdir(parents=True, exist_ok=True)
            with (target / name).open("xb") as file:
                undo.callback((target / name).unlink)
                file.write(data)
        undo.pop_all()


class Exercise:
    """A folder with a manifest, ``starter/`` and ``given/``, and perhaps a teacher's files."""

    def __init__(self, folder: Path) -> None:
        self._manifest = manifest = read_manifest(folder)
        self.folder = folder
        self.name = folder.resolve().name
        self.kind: str = manifest["kind"]
        self.title = str(manifest.get("title", ""))
        self.order: int = manifest.get("order", 0)
        self.doubts = list(doubts_about(manifest).values())
        if not (files_in(folder / "starter") and files_in(folder / "given")):
            raise ExerciseError(f"{folder} needs files in starter/ and in given/")

    def task(self) -> Task:
        editable = [path.name for path in files_in(self.folder / "starter")]
        given = {path.name: fingerprint(path) for path in files_in(self.folder / "given")}
        return task_in(self._manifest, self.name, editable, given, self.folder)

    def hidden(self) -> list[Path]:
        """The tests and subjects that never reach a student."""
        return files_in(self.folder / "hidden")

    def answer(self, solved: bool) -> dict[str, Path]:
        """The editable files. One of the solution replaces the starter of its name."""
        solution = files_in(self.folder / "solution") if solved else []
        if solved and not solution:
            raise ExerciseError(f"{self.name} comes without a solution")
        return {path.name: path for path in [*files_in(self.folder / "starter"), *solution]}

    def wrong_answers(self) -> list[WrongAnswer]:
        solution = {name: read_text(path) for name, path in self.answer(solved=True).items()}
        return wrong_answers(self.folder, solution)

    def students_copy(self, solved: bool) -> dict[str, bytes]:
        sources = [*self.folder.glob("README.md"), *self.answer(solved).values()]
        sources += files_in(self.folder / "given")
        contents = {path.name: path.read_bytes() for path in sources}
        task = self.task()
        # The name of a hidden test or subject would tell what it looks for.
        words = set(re.findall(r"[\w-]+", b" ".join(contents.values()).decode(errors="replace")))
        points = {name: worth for name, worth in task.points.items() if name in words}
        contents[MANIFEST] = record_of(task, self.folder.parent == _BUNDLED, points).encode()
        return contents

    def start(self, target: Path, solved: bool) -> list[str]:
        contents = self.students_copy(solved)
        write_all(target, contents)
        return list(contents)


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
    record = read_manifest(work)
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
            return task_in(record, name, editable, given, None)
    raise ExerciseError(f"{MANIFEST} is not one that `tagless exercise start` wrote")


def _is_file_name(file: object) -> bool:
    """A path would let a record name a file in another folder."""
    return isinstance(file, str) and Path(file).name == file
