"""Running mypy, with a cache of what it found in the libraries.

Each check works on a private copy of the cache. What it adds is shared only after the entries of
the exercise's own files are taken out, so one answer can never be taken for another.
"""

import hashlib
import os
import shutil
import sys
import tempfile
import time
from contextlib import suppress
from pathlib import Path

from ._manifest import Task

_LONGEST_REPORT = 4000


def _shared_folder() -> Path | None:
    """One for each user and installation. It holds snapshots, which never change."""
    from mypy.version import __version__

    try:
        caches = Path(os.environ.get("XDG_CACHE_HOME") or Path.home() / ".cache")
    except RuntimeError:  # there is no home
        return None
    installation = os.fsencode(f"{sys.executable} {__version__} {__file__}")
    return caches / "tagless" / "mypy" / hashlib.sha256(installation).hexdigest()[:16]


def _snapshots(shared: Path) -> list[Path]:
    return sorted(shared.glob("snapshot-*"))


def _borrow(shared: Path, private: Path) -> None:
    with suppress(OSError, IndexError):  # mypy makes up for whatever is missing
        shutil.copytree(_snapshots(shared)[-1], private, dirs_exist_ok=True)


def _share(private: Path, shared: Path) -> None:
    with suppress(OSError):
        shared.mkdir(mode=0o700, parents=True, exist_ok=True)
        older = _snapshots(shared)
        with tempfile.TemporaryDirectory(dir=shared) as unfinished:
            copy = shutil.copytree(private, Path(unfinished, "copy"))
            Path(copy).rename(shared / f"snapshot-{time.time_ns()}")
        for snapshot in older:
            shutil.rmtree(snapshot, ignore_errors=True)


def _forget(files: list[str], cache: Path) -> None:
    modules = {file.partition(".")[0] for file in files}
    for entry in cache.glob("*/*"):
        if entry.is_file() and entry.name.partition(".")[0] in modules:
            entry.unlink()


def _entries(cache: Path) -> dict[Path, int]:
    return {entry: entry.stat().st_mtime_ns for entry in cache.glob("*/**/*.meta*")}


def _mypy(files: list[str], cache: Path) -> tuple[str, int]:
    from mypy import api

    options = ["--strict", "--config-file=mypy.ini", "--no-error-summary", "--no-sqlite-cache"]
    try:
        report, failure, status = api.run([*options, f"--cache-dir={cache}", *files])
    except MemoryError:
        raise
    except Exception as error:  # it takes its cache on trust
        return f"mypy has crashed: {error!r}", 2
    return (report + failure).strip(), status


def type_errors(task: Task) -> list[str]:
    """What mypy says about the editable and given files in the current folder."""
    own = ",".join(Path(name).stem for name in task.editable if name.endswith(".py"))
    Path("mypy.ini").write_text(f"[mypy]\n[mypy-{own}]\ndisallow_any_explicit = True\n", "utf-8")
    files = [name for name in (*task.editable, *task.given) if name.endswith(".py")]
    shared = _shared_folder()
    private = Path.cwd().with_name("mypy")
    if shared:
        _borrow(shared, private)
    _forget(files, private)
    borrowed = _entries(private)
    said, status = _mypy(files, private)
    gave_up = status > 1
    if gave_up and borrowed:  # a damaged cache must not cost a grade
        shutil.rmtree(private)
        said, status = _mypy(files, private)
        gave_up = status > 1
    _forget(files, private)
    if shared and not gave_up and _entries(private) != borrowed:
        _share(private, shared)
    return ["mypy --strict\n" + said[:_LONGEST_REPORT]] if status else []
