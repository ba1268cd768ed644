"""The names that an exercise puts off limits, and the ways round that would hide their use.

This stops a shortcut. It is no sandbox: Python has more ways round than any list can hold.
"""

import ast
import pkgutil
import sys
from collections.abc import Iterator
from contextlib import suppress
from importlib import import_module
from inspect import isclass, isroutine
from pathlib import Path
from types import ModuleType
from typing import get_origin

from ._manifest import Task
from ._reaching import Reached, reached_by

_WAYS_ROUND = [
    "builtins.__import__", "builtins.compile", "builtins.eval", "builtins.exec", "builtins.globals",
    "builtins.locals", "__main__", "code", "ctypes", "gc", "importlib", "inspect.currentframe",
    "inspect.getclosurevars", "inspect.getmembers", "inspect.getmodule", "inspect.getmro",
    "inspect.stack", "marshal", "pickle", "pkgutil", "pydoc", "pytest.importorskip", "runpy",
    "subprocess", "sys._getframe", "sys.meta_path", "sys.modules", "tagless.cli",
    "tagless.exercises", "typing.get_type_hints", "unittest.mock", "zipimport",
]  # fmt: skip
_INNARDS = {
    "__base__", "__bases__", "__builtins__", "__closure__", "__getattribute__", "__globals__",
    "__import__", "__loader__", "__mro__", "__spec__", "__subclasses__", "f_back", "f_builtins",
    "f_globals", "f_locals", "mro",
}  # fmt: skip

_NOT_IN_A_PROPERTY = [
    "BROKEN_EVALUATORS", "BROKEN_MONADS", "assert_agree", "assert_preserves", "check_monad",
    "monad_laws", "subjects.BROKEN", "subjects.RIGHT", "builtins.open", "builtins.vars",
    "dbm", "dis", "glob", "inspect", "io.FileIO", "linecache", "mmap", "multiprocessing", "os",
    "pathlib", "posix", "shelve", "shutil", "socket", "sqlite3", "sys.setprofile", "sys.settrace",
    "tempfile", "traceback",
]  # fmt: skip
_INNARDS_OF_A_SUBJECT = {
    "__code__", "__dict__", "__func__", "__reduce__", "__reduce_ex__", "__self__", "__traceback__",
    "__wrapped__", "pluginmanager", "tb_frame", "traceback",
}  # fmt: skip

_SHARED_CONSTANTS = type(None), bool, int, float, str


def _is_within(path: str, module: str) -> bool:
    return f"{path}.".startswith(f"{module}.")


def _objects_named(entry: str) -> list[object]:
    """Among the modules that are loaded, which include all that the answer has reached."""
    if entry in sys.stdlib_module_names:
        return []
    if "." not in entry:
        homes = [name for name in sys.modules if _is_within(name, "tagless")]
        found = [vars(sys.modules[home]).get(entry) for home in (*homes, "builtins")]
        return [each for each in found if not isinstance(each, ModuleType)]
    first, *rest = entry.split(".")
    value: object = sys.modules.get(first)
    for name in rest:
        value = getattr(value, name, None)
    return [value]


def names_something(entry: str) -> bool:
    """Whether an entry of ``forbidden`` is a module, a name in one, a builtin or a name of ours."""
    for path in entry, f"tagless.{entry}":
        with suppress(ImportError, AttributeError, ValueError):
            pkgutil.resolve_name(path)
            return True
    for part in pkgutil.iter_modules(sys.modules["tagless"].__path__):
        if any(each is not None for each in _objects_named(entry)):
            return True
        if not part.name.startswith("_"):
            with suppress(ImportError):  # it needs an extra
                import_module(f"tagless.{part.name}")
    return any(each is not None for each in _objects_named(entry))


def _home_of(value: object) -> str:
    if isinstance(value, ModuleType):
        return value.__name__
    return str(getattr(value, "__module__", "")) if isclass(value) or isroutine(value) else ""


class _Ban:
    """One entry of ``forbidden``: a bare name, a module or a dotted name."""

    def __init__(self, entry: str, reason: str) -> None:
        self._entry = entry
        self._objects = [o for o in _objects_named(entry) if type(o) not in _SHARED_CONSTANTS]
        self.reason = reason

    def covers(self, reached: Reached) -> bool:
        value = get_origin(reached.value) or reached.value
        home = _home_of(value)
        if _is_within(home, self._entry) or _is_within(reached.path, self._entry):
            return True
        if _is_within(reached.path, "tagless") and reached.path.endswith(f".{self._entry}"):
            owner = reached.path.removesuffix(f".{self._entry}")
            if owner in sys.modules:  # and not a class with a method of that name
                return True
        # One of our subclasses would do the work as well. A teacher's is there to be used.
        kin = value.__mro__ if isclass(value) and _is_within(home, "tagless") else [value]
        return any(each is banned for each in kin for banned in self._objects)


def _bans(task: Task) -> list[_Ban]:
    bans = [_Ban(entry, "is off limits in this exercise") for entry in task.forbidden]
    if task.kind == "properties":
        reason = "is off limits: a property may look only at what its subject does"
        bans += [_Ban(entry, reason) for entry in _NOT_IN_A_PROPERTY]
    if bans:
        reason = "is off limits: it could reach what this exercise forbids"
        bans += [_Ban(entry, reason) for entry in _WAYS_ROUND]
    return bans


def _objection(reached: Reached, bans: list[_Ban]) -> str | None:
    for ban in bans:
        if ban.covers(reached):
            return ban.reason
    package, *parts = reached.path.split(".")
    private = [part for part in parts if part.startswith("_") and not part.endswith("__")]
    if package == "tagless" and private:
        return "is off limits: it is private to the library"
    if isinstance(reached.value, ModuleType) and reached.is_passed_on:
        return "is a module, which this exercise lets you use only as in `module.name`"
    if "__dict__" in parts:
        return "is off limits: it could reach what this exercise forbids"
    return None


def _innards(tree: ast.Module, kind: str) -> Iterator[tuple[int, str]]:
    innards = _INNARDS | _INNARDS_OF_A_SUBJECT if kind == "properties" else _INNARDS
    for node in ast.walk(tree):
        match node:
            case ast.Attribute(attr=word) if word in innards:
                yield node.lineno, word
            case ast.Name(id=word) | ast.Constant(value=str(word)):
                if word in innards and word.startswith("__"):
                    yield node.lineno, word


def _imported_names(tree: ast.Module) -> Iterator[tuple[int, str]]:
    for node in ast.walk(tree):
        match node:
            case ast.Import(names=aliases):
                yield from ((node.lineno, alias.name) for alias in aliases)
            case ast.ImportFrom(module=str(name)):
                yield node.lineno, name
            case ast.Call(
                func=ast.Name(id=function) | ast.Attribute(attr=function),
                args=[ast.Constant(value=str(name)), *_],
            ) if function in ("import_module", "__import__"):
                yield node.lineno, name


def _trespasses(source: str, task: Task, hidden: list[str]) -> Iterator[tuple[int, str, str]]:
    tree = ast.parse(source)
    tests = [name for name in task.given if name.startswith("test_")]
    secret = {Path(name).stem for name in (*tests, *hidden) if name.endswith(".py")}
    for line, name in _imported_names(tree):
        if name in secret:
            yield line, name, "is off limits: it belongs to the tests"
    if not task.forbidden and task.kind == "extension":
        return
    own = {Path(name).stem for name in task.editable}
    everything = list(reached_by(tree, source, secret | own))
    bans = _bans(task)
    for reached in everything:
        if reason := _objection(reached, bans):
            yield reached.line, reached.path, reason
    for line, word in _innards(tree, task.kind):
        yield line, word, "is off limits: it looks inside Python's objects"


def trespasses(path: Path, task: Task, hidden: list[str]) -> list[str]:
    """Each thing that the file may not use, with the first line that does."""
    first: dict[str, str] = {}
    for line, name, reason in sorted(_trespasses(path.read_text("utf-8"), task, hidden)):
        first.setdefault(name, f"{path.name}:{line}: `{name}` {reason}")
    return list(first.values())
