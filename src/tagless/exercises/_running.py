"""Running test files under pytest, and recording how each test ends."""

import sys
from collections.abc import Callable, Collection, Generator
from pathlib import Path
from typing import NamedTuple, TypeVar

import pytest
from hypothesis import Phase, settings
from hypothesis.errors import Flaky

from ..testing import seeded
from ._explaining import FLAKY, explained
from ._journal import Journal

A = TypeVar("A")

_EXAMPLES = 100
_RERUNS = 3


class CannotStart(Exception):
    """No test has run. Its argument is the reason."""


class Ending(NamedTuple):
    """Of one test."""

    name: str
    function: str
    """The cases of a parametrised test have the same."""
    status: str
    """passed, failed or flaky."""
    message: str
    is_hidden: bool

    @property
    def problem(self) -> str:
        return f"{self.name}\n{self.message}"


def _fails(test: pytest.Item) -> bool:
    try:
        test.runtest()
    except BaseException:  # as pytest sees it, even SystemExit is a failure
        return True
    return False


class Runner:
    """A pytest plugin. It gives each test that takes a ``subject`` the current one."""

    def __init__(self, journal: Journal, hidden: Collection[str], shrinks: bool) -> None:
        self._journal = journal
        self._hidden = hidden
        self._shrinks = shrinks
        self._errors: list[BaseException] = []
        self._obstacles: list[str] = []
        self._use: Callable[[list[pytest.Item]], None] = lambda tests: None
        self.current_subject: object = None

    def with_tests(self, files: list[str], use: Callable[[list[pytest.Item]], A]) -> A:
        """Load the files, and let ``use`` run the tests in them as it sees fit."""
        phases = [Phase.explicit, Phase.generate]
        if self._shrinks:
            phases.append(Phase.shrink)
        settings.register_profile("exercise", seeded(_EXAMPLES), phases=phases)
        settings.load_profile("exercise")
        for file in files:  # a test takes its settings when it is defined
            sys.modules.pop(Path(file).stem, None)
        results: list[A] = []
        self._use = lambda tests: results.append(use(tests))
        Path("pytest.ini").write_text("[pytest]\n")
        options = ["-q", "--tb=no", "-s", "--noconftest", "-c", "pytest.ini"]
        for plugin in "cacheprovider", "faulthandler", "unraisableexception":
            options += ["-p", f"no:{plugin}"]
        if files:
            pytest.main([*options, *files], plugins=[self])
        if not results:
            raise CannotStart([*self._obstacles, "there are no tests, or they were stopped"][0])
        return results[0]

    def run(self, test: pytest.Item, is_muted: bool = False) -> Ending:
        is_hidden = test.path.name in self._hidden
        self._errors = []
        activity = "a hidden test" if is_hidden else test.name
        with self._journal.running(activity, is_muted or is_hidden):
            test.ihook.pytest_runtest_protocol(item=test, nextitem=None)
        status, message = "passed", ""
        if self._errors and isinstance(self._errors[0], Flaky):
            status, message = "flaky", FLAKY
        elif self._errors:
            status, message = "failed", explained(self._errors[0])
        function = getattr(test, "originalname", test.name)
        return Ending(test.name, function, status, message, is_hidden)

    @pytest.fixture(scope="session")
    def subject(self) -> object:
        return self.current_subject

    @pytest.hookimpl(wrapper=True)
    def pytest_make_collect_report(
        self, collector: pytest.Collector
    ) -> Generator[None, pytest.CollectReport, pytest.CollectReport]:
        with self._journal.running("loading the files", collector.path.name in self._hidden):
            report = yield
        if report.skipped:
            self._obstacles.append("the tests were skipped")
        return report

    def pytest_exception_interact(self, node: pytest.Item, call: pytest.CallInfo[object]) -> None:
        if call.when == "collect" and call.excinfo:
            error = call.excinfo.value
            self._obstacles.append(f"the tests cannot start\n{explained(error.__cause__ or error)}")

    def pytest_runtestloop(self, session: pytest.Session) -> bool:
        if session.items and not self._obstacles:
            self._use(session.items)
        return True

    @pytest.hookimpl(wrapper=True)
    def pytest_runtest_call(self, item: pytest.Item) -> Generator[None, None, None]:
        try:
            return (yield)
        except (Exception, pytest.fail.Exception):
            # The function of this name is not in the oldest Hypothesis that we allow.
            was_rerun = getattr(getattr(item, "obj", None), "is_hypothesis_test", False)
            self._journal.printed.is_muted = True
            if not was_rerun and not all(_fails(item) for _ in range(_RERUNS)):
                raise Flaky from None
            raise

    @pytest.hookimpl(tryfirst=True)
    def pytest_runtest_makereport(
        self, item: pytest.Item, call: pytest.CallInfo[None]
    ) -> pytest.TestReport | None:
        if call.excinfo is None or call.when == "collect":
            return None
        self._errors.append(call.excinfo.value)
        # pytest would take long to format a traceback that nobody reads.
        return pytest.TestReport(item.nodeid, item.location, {}, "failed", "", call.when)
