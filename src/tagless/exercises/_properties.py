"""Running an exercise's tests, and saying what failed."""

import sys
import traceback
from collections.abc import Iterator, Mapping
from importlib import import_module
from pathlib import Path
from typing import Any

import pytest
from hypothesis import Phase, settings

from ..testing import seeded
from ._verdict import Verdict


def _explained(error: BaseException) -> str:
    """The message, the student's line, and Hypothesis' smallest example."""
    own = [
        f
        for f in traceback.extract_tb(error.__traceback__)
        if Path(f.filename).parent == Path.cwd()
    ]
    place = [f"{Path(f.filename).name}:{f.lineno}: {f.line}" for f in own[-1:]]
    kind = "" if isinstance(error, AssertionError) else f"{type(error).__name__}: "
    return "\n".join(
        [*place, f"{kind}{error}"[:2000], *(n[:2000] for n in getattr(error, "__notes__", ()))]
    )


class _Recorder:
    """A pytest plugin. It gives each test that takes a ``subject`` each of the subjects."""

    def __init__(self, subjects: Mapping[str, object], once: bool) -> None:
        self._subjects, self._once = subjects, once
        self.passed = 0
        self.failures: list[str] = []
        self.caught: set[str] = set()

    def pytest_generate_tests(self, metafunc: pytest.Metafunc) -> None:
        if "subject" in metafunc.fixturenames:
            metafunc.parametrize("subject", self._subjects.values(), ids=list(self._subjects))

    def _subject_of(self, item: Any) -> str | None:
        given = item.callspec.params if hasattr(item, "callspec") else {}
        return next((n for n, s in self._subjects.items() if s is given.get("subject")), None)

    def pytest_runtest_setup(self, item: pytest.Item) -> None:
        if self._once and self._subject_of(item) in (None, *self.caught):
            pytest.skip()

    def pytest_runtest_makereport(self, item: pytest.Item, call: pytest.CallInfo[None]) -> None:
        if call.excinfo is None:
            self.passed += call.when == "call"
            return
        self.failures.append(f"{item.name}\n{_explained(call.excinfo.value)}")
        if call.when == "call" and (name := self._subject_of(item)):
            self.caught.add(name)

    def pytest_exception_interact(self, node: object, call: pytest.CallInfo[Any]) -> None:
        if call.when == "collect" and call.excinfo:
            error = call.excinfo.value
            self.failures.append(f"the tests cannot start\n{_explained(error.__cause__ or error)}")

    def pytest_collectreport(self, report: pytest.CollectReport) -> None:
        self.failures += ["the tests were skipped"] * report.skipped


def _run(files: list[str], subjects: Mapping[str, object], *, once: bool = False) -> _Recorder:
    phases = [Phase.explicit, Phase.generate, *[Phase.shrink] * (not once)]
    settings.register_profile("exercise", seeded(100), phases=phases)
    settings.load_profile("exercise")
    for file in files:  # a test takes its settings when it is defined
        sys.modules.pop(Path(file).stem, None)
    recorder = _Recorder(subjects, once)
    options = ["-q", "--tb=no", "-s", "--noconftest", "-p", "no:cacheprovider", "-c", "pytest.ini"]
    if pytest.main([*options, *files], plugins=[recorder]) not in (0, 1) and not recorder.failures:
        recorder.failures.append("there are no tests, or they were stopped")
    return recorder


def _first_few(failures: list[str]) -> Iterator[str]:
    yield from failures[:3]
    if len(failures) > 3:
        yield f"and {len(failures) - 3} more tests fail"


def check_extension(tests: list[str]) -> Verdict:
    run = _run(tests, {})
    count = run.passed + len(run.failures)
    return Verdict(
        run.passed / count, f"{run.passed} of {count} tests pass", [*_first_few(run.failures)]
    )


def check_properties(tests: list[str]) -> Verdict:
    subjects = import_module("subjects")
    if failures := _run(tests, subjects.RIGHT).failures:
        return Verdict(0, "a property fails on a right implementation", [*_first_few(failures)])
    caught, count = _run(tests, subjects.BROKEN, once=True).caught, len(subjects.BROKEN)
    missed = [name for name in subjects.BROKEN if name not in caught]
    summary = f"{len(caught)} of {count} broken implementations are caught"
    return Verdict(
        len(caught) / count, summary, [f"not caught: {', '.join(missed)}"] * bool(missed)
    )
