"""Running an exercise's tests, and saying what failed."""

import sys
import traceback
from collections.abc import Mapping
from importlib import import_module
from pathlib import Path

import pytest
from hypothesis import Phase, settings

from ..testing import seeded
from ._verdict import Verdict

_EXAMPLES = 100
_FAILURES_SHOWN = 3
_LONGEST_MESSAGE = 2000


def _students_line(error: BaseException) -> str | None:
    """The innermost line of the traceback that is in a file of the exercise."""
    for frame in reversed(traceback.extract_tb(error.__traceback__)):
        file = Path(frame.filename)
        if file.parent == Path.cwd():
            return f"{file.name}:{frame.lineno}: {frame.line}"
    return None


def _explained(error: BaseException) -> str:
    """The student's line, the message, and Hypothesis' smallest example."""
    kind = "" if isinstance(error, AssertionError) else f"{type(error).__name__}: "
    notes = getattr(error, "__notes__", [])
    lines = [text[:_LONGEST_MESSAGE] for text in [f"{kind}{error}", *notes]]
    if place := _students_line(error):
        lines.insert(0, place)
    return "\n".join(lines)


class _Recorder:
    """A pytest plugin. It gives each test that takes a ``subject`` each of the subjects.

    When ``hunting``, it only matters which subjects fail, so each is dropped at its first failure.
    """

    def __init__(self, subjects: Mapping[str, object], hunting: bool) -> None:
        self._subjects = subjects
        self._hunting = hunting
        self.passed = 0
        self.failures: list[str] = []
        self.caught: set[str] = set()

    def pytest_generate_tests(self, metafunc: pytest.Metafunc) -> None:
        if "subject" in metafunc.fixturenames:
            metafunc.parametrize("subject", self._subjects.values(), ids=list(self._subjects))

    def _subject_of(self, item: pytest.Item) -> str | None:
        """The name of the subject that a test was given, if it takes one."""
        callspec = getattr(item, "callspec", None)  # only a test with parameters has one
        given = callspec.params.get("subject") if callspec else None
        for name, subject in self._subjects.items():
            if subject is given:
                return name
        return None

    def pytest_runtest_setup(self, item: pytest.Item) -> None:
        name = self._subject_of(item)
        if self._hunting and (name is None or name in self.caught):
            pytest.skip()

    def pytest_runtest_makereport(self, item: pytest.Item, call: pytest.CallInfo[None]) -> None:
        is_the_test_itself = call.when == "call"  # and not its setup or teardown
        if call.excinfo is None:
            if is_the_test_itself:
                self.passed += 1
            return
        self.failures.append(f"{item.name}\n{_explained(call.excinfo.value)}")
        name = self._subject_of(item)
        if is_the_test_itself and name:
            self.caught.add(name)

    def pytest_exception_interact(self, node: object, call: pytest.CallInfo[object]) -> None:
        if call.when == "collect" and call.excinfo:
            error = call.excinfo.value
            self.failures.append(f"the tests cannot start\n{_explained(error.__cause__ or error)}")

    def pytest_collectreport(self, report: pytest.CollectReport) -> None:
        if report.skipped:
            self.failures.append("the tests were skipped")


def _run(files: list[str], subjects: Mapping[str, object], *, hunting: bool = False) -> _Recorder:
    phases = [Phase.explicit, Phase.generate]
    if not hunting:
        phases.append(Phase.shrink)
    settings.register_profile("exercise", seeded(_EXAMPLES), phases=phases)
    settings.load_profile("exercise")
    for file in files:  # a test takes its settings when it is defined
        sys.modules.pop(Path(file).stem, None)
    recorder = _Recorder(subjects, hunting)
    options = ["-q", "--tb=no", "-s", "--noconftest", "-p", "no:cacheprovider", "-c", "pytest.ini"]
    status = pytest.main([*options, *files], plugins=[recorder])
    ran_to_the_end = status in (pytest.ExitCode.OK, pytest.ExitCode.TESTS_FAILED)
    if not ran_to_the_end and not recorder.failures:
        recorder.failures.append("there are no tests, or they were stopped")
    return recorder


def _first_few(failures: list[str]) -> list[str]:
    shown = failures[:_FAILURES_SHOWN]
    if len(failures) > len(shown):
        shown.append(f"and {len(failures) - len(shown)} more tests fail")
    return shown


def check_extension(tests: list[str]) -> Verdict:
    """The given tests must pass on the student's answer."""
    run = _run(tests, {})
    count = run.passed + len(run.failures)
    summary = f"{run.passed} of {count} tests pass"
    return Verdict(run.passed / count, summary, _first_few(run.failures))


def check_properties(tests: list[str]) -> Verdict:
    """The student's tests must pass on each right subject, and fail on each broken one."""
    subjects = import_module("subjects")  # the exercise's own file, in the current folder
    failures = _run(tests, subjects.RIGHT).failures
    if failures:
        return Verdict(0, "a property fails on a right implementation", _first_few(failures))
    caught = _run(tests, subjects.BROKEN, hunting=True).caught
    missed = [name for name in subjects.BROKEN if name not in caught]
    count = len(subjects.BROKEN)
    summary = f"{len(caught)} of {count} broken implementations are caught"
    problems = [f"not caught: {', '.join(missed)}"] if missed else []
    return Verdict(len(caught) / count, summary, problems)
