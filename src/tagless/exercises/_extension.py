"""An extension exercise: the teacher's tests must pass on the student's answer."""

from collections import Counter

from ._explaining import first_few
from ._journal import Journal
from ._manifest import Task
from ._running import Ending, Runner
from ._scoring import scored
from ._verdict import TestResult, Verdict


def _results(task: Task, endings: list[Ending]) -> list[TestResult]:
    cases = Counter(ending.function for ending in endings)
    results = []
    for name, function, status, message, is_hidden in endings:
        # Without a table of points, the score is the share of cases that pass.
        possible = task.points.get(function, 1) / cases[function] if task.points else 1
        earned = possible if status == "passed" else 0
        results.append(TestResult(name, status, earned, possible, message, is_hidden))
    return results


def check_extension(task: Task, hidden: list[str], journal: Journal) -> Verdict:
    files = [*task.given, *hidden]
    test_files = [name for name in files if name.startswith("test_") and name.endswith(".py")]
    runner = Runner(journal, hidden, shrinks=True)
    endings = runner.with_tests(test_files, lambda tests: [runner.run(test) for test in tests])
    failures = [ending for ending in endings if ending.status != "passed"]
    problems = first_few([failure.problem for failure in failures if not failure.is_hidden])
    if hidden_failures := sum(failure.is_hidden for failure in failures):
        count = sum(ending.is_hidden for ending in endings)
        problems.append(f"{hidden_failures} of {count} hidden tests fail")
    summary = f"{len(endings) - len(failures)} of {len(endings)} tests pass"
    if flaky := sum(failure.status == "flaky" for failure in failures):
        summary += f" ({flaky} flaky)"
    return scored(task, _results(task, endings), summary, problems)
