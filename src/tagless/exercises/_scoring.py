"""From the results of tests to a verdict."""

from collections.abc import Sequence

from ._manifest import Task
from ._verdict import TestResult, Verdict


def scored(task: Task, results: Sequence[TestResult], summary: str, problems: list[str]) -> Verdict:
    earned = sum(result.earned for result in results)
    possible = sum(result.possible for result in results)
    if task.points:
        summary += f", for {round(earned, 2):g} of {round(possible, 2):g} points"
    score = earned / possible if possible else float(not problems)
    status = "failed" if problems else "passed"
    return Verdict(score, summary, problems, status=status, tests=tuple(results))


def with_type_errors(verdict: Verdict, errors: list[str]) -> Verdict:
    """The tests still say what works, but they earn nothing."""
    return Verdict(
        0,
        f"mypy finds errors; {verdict.summary}",
        errors + verdict.problems,
        tests=tuple(test._replace(earned=0) for test in verdict.tests),
        type_errors=True,
    )
