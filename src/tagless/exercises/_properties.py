"""A properties assignment: the tests must pass on right subjects, and fail on broken ones.

Nothing but its behaviour may tell which a subject is. So each is tried behind a stand-in, under the
same settings, in a fresh copy of the process, and in no particular order.
"""

import random
from collections.abc import Mapping
from functools import partial
from importlib import import_module
from pathlib import Path
from typing import NamedTuple

import pytest
from hypothesis import given
from hypothesis import strategies as st

from ..testing import seeded
from ._explaining import FLAKY, explained, first_few
from ._files import ExerciseError
from ._journal import Journal
from ._manifest import Task
from ._processes import in_a_copy
from ._running import Ending, Runner
from ._scoring import scored
from ._stand_in import insiders, stand_in
from ._verdict import TestResult, Verdict

_GIVEN_SUBJECTS = "subjects.py"
_HIDDEN_SUBJECTS = "hidden_subjects.py"


class _Subject(NamedTuple):
    name: str
    implementation: object
    is_right: bool
    is_hidden: bool


def _subjects_in(file: str) -> list[_Subject]:
    try:
        module = import_module(Path(file).stem)
    except Exception as error:
        raise ExerciseError(f"{file} cannot be loaded\n{explained(error)}") from None
    subjects = []
    for title in "RIGHT", "BROKEN":
        table = getattr(module, title, {})
        if not isinstance(table, Mapping):
            raise ExerciseError(f"{file}: {title} must be a dictionary from names to subjects")
        for name, each in table.items():
            subjects.append(_Subject(str(name), each, title == "RIGHT", file == _HIDDEN_SUBJECTS))
    return subjects


@seeded(20)
@given(st.lists(st.integers(), min_size=10))
def _warm_up(numbers: list[int]) -> None:
    """Hypothesis reads the loaded modules at its first test. No copy should have to do it again."""


class _Trial:
    """The student's tests, and what they make of the subjects."""

    def __init__(self, task: Task, subjects: list[_Subject], journal: Journal) -> None:
        self._files = [name for name in task.editable if name.endswith(".py")]
        self._subjects = subjects
        self._journal = journal
        self._heard = next((subject for subject in subjects if subject.is_right), None)
        self.flaky: set[str] = set()

    def first_failures(self) -> list[Ending | None]:
        """For each subject, the first test that fails on it and is not flaky."""
        runner = Runner(self._journal, (), shrinks=False)
        return runner.with_tests(self._files, partial(self._hunt, runner))

    def _hunt(self, runner: Runner, tests: list[pytest.Item]) -> list[Ending | None]:
        self._journal.printed.save_the_end()
        _warm_up()
        failures: list[Ending | None] = [None] * len(self._subjects)
        waiting = list(range(len(self._subjects)))
        random.SystemRandom().shuffle(waiting)
        while waiting:
            index = waiting.pop()
            steady = [test for test in tests if test.name not in self.flaky]
            failure = failures[index] = self._confirmed(runner, steady, self._subjects[index])
            if failure and failure.status == "flaky":
                self.flaky.add(failure.name)
                waiting += [i for i, old in enumerate(failures) if old and old.name == failure.name]
                failures = [None if i in waiting else old for i, old in enumerate(failures)]
        return failures

    def _confirmed(
        self, runner: Runner, tests: list[pytest.Item], subject: _Subject
    ) -> Ending | None:
        """A failure must come back in another copy, or it was chance."""

        def failure_among(some: list[pytest.Item], is_muted: bool = True) -> Ending | None:
            return in_a_copy(lambda: self._first_failure(runner, some, subject, is_muted))

        failure = failure_among(tests, is_muted=subject is not self._heard)
        if failure is None or failure.status == "flaky":
            return failure
        alone = [test for test in tests if test.name == failure.name]
        again = failure_among(alone) or failure_among(tests)  # it may need those before it
        if again and (again.name, again.status) == (failure.name, failure.status):
            return failure
        return failure._replace(status="flaky", message=FLAKY)

    def _first_failure(
        self, runner: Runner, tests: list[pytest.Item], subject: _Subject, is_muted: bool
    ) -> Ending | None:
        runner.current_subject = stand_in(subject.implementation)
        endings = (runner.run(test, is_muted) for test in tests)
        failure = next((ending for ending in endings if ending.status != "passed"), None)
        self._journal.printed.save_the_end()
        return failure

    def smallest_failures(self, subject: _Subject) -> list[Ending]:
        self._journal.forget_the_output()
        runner = Runner(self._journal, (), shrinks=True)
        runner.current_subject = stand_in(subject.implementation)
        endings = runner.with_tests(self._files, lambda tests: list(map(runner.run, tests)))
        return [ending for ending in endings if ending.status != "passed"]


def _result(task: Task, subject: _Subject, failure: Ending | None, has_flaky: bool) -> TestResult:
    possible = task.points.get(subject.name, 1)
    if failure:
        message = f"caught by {failure.name}"
        return TestResult(subject.name, "passed", possible, possible, message, subject.is_hidden)
    message = "not caught by any property that is not flaky" if has_flaky else "not caught"
    return TestResult(subject.name, "failed", 0, possible, message, subject.is_hidden)


def _unsound(
    task: Task, broken: list[_Subject], right: _Subject, first: Ending, again: list[Ending]
) -> Verdict:
    """The verdict when the test ``first`` has failed on a right subject."""
    if first.name not in (ending.name for ending in again):
        again = [first._replace(status="flaky", message=FLAKY), *again]
    summary = "a property fails on a right implementation"
    results = tuple(
        TestResult(name, "not run", 0, task.points.get(name, 1), summary, is_hidden)
        for name, _, _, is_hidden in broken
    )
    which = "" if right.is_hidden else f"[{right.name}]"
    problems = [f"{ending.name}{which}\n{ending.message}" for ending in again]
    return Verdict(0, summary, first_few(problems), tests=results)


def _missed(results: list[TestResult]) -> list[str]:
    missed = [result for result in results if result.status != "passed"]
    names = [result.name for result in missed if not result.is_hidden]
    if hidden := len(missed) - len(names):
        names.append(f"{hidden} of the hidden implementations")
    return [f"not caught: {', '.join(names)}"] if names else []


def check_properties(task: Task, hidden: list[str], journal: Journal) -> Verdict:
    teachers = [*task.given, *hidden]
    insiders.update(Path(name).stem for name in teachers)
    files = [name for name in (_GIVEN_SUBJECTS, _HIDDEN_SUBJECTS) if name in teachers]
    subjects = [subject for file in files for subject in _subjects_in(file)]
    broken = [subject for subject in subjects if not subject.is_right]
    if task.folder and not 0 < len(broken) < len(subjects):
        places = f"given/{_GIVEN_SUBJECTS} or hidden/{_HIDDEN_SUBJECTS}"
        raise ExerciseError(f"the exercise needs RIGHT and BROKEN subjects, in {places}")

    trial = _Trial(task, subjects, journal)
    results = []
    for subject, failure in zip(subjects, trial.first_failures(), strict=True):
        if subject.is_right and failure:
            return _unsound(task, broken, subject, failure, trial.smallest_failures(subject))
        if not subject.is_right:
            results.append(_result(task, subject, failure, bool(trial.flaky)))
    if not subjects:
        problem = "the properties load, but only your teacher has implementations to run them on"
        return Verdict(0, "no property could run", [problem])

    caught = sum(result.status == "passed" for result in results)
    summary = f"{caught} of {len(broken)} broken implementations are caught"
    if not broken:
        summary = "the properties were run on right implementations; your teacher has broken ones"
    flaky = [TestResult(name, "flaky", 0, 0, FLAKY) for name in sorted(trial.flaky)]
    if flaky:
        summary += f" ({len(flaky)} flaky)"
    problems = [f"{result.name}\n{result.message}" for result in flaky] + _missed(results)
    return scored(task, results + flaky, summary, problems)
