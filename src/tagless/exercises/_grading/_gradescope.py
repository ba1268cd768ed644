"""Gradescope's ``results.json``, which students read."""

import json
import re

from .._reports import Grade, printable
from .._verdict import TestResult
from ._feedback import remarks

MARK = '{\n  "extra_data": {\n    "grader": "tagless"'
"""How every such file of ours begins."""

_COUNT_OF_HIDDEN = re.compile(r"\d+ of \w+ hidden (tests fail|implementations)$")


def _test(grade: Grade, test: TestResult, prefix: str) -> dict[str, object]:
    said = "" if test.status in ("passed", "failed") else test.status
    return {
        "name": printable(prefix + test.name),
        "score": round(test.earned, 4),
        "max_score": round(test.possible, 4),
        "status": "passed" if test.status == "passed" else "failed",
        "output": said if test.is_hidden else printable(test.message or said),
        "output_format": "text",
        "visibility": "after_published" if test.is_hidden else "visible",
    }


def _output(grade: Grade) -> str:
    verdict = grade.verdict
    summary = [f"{verdict.status}: {verdict.summary}"]
    if any(test.is_hidden for test in verdict.tests):
        summary = ["The hidden tests are shown when the grades are published."]
    problems = [problem for problem in verdict.problems if not _COUNT_OF_HIDDEN.search(problem)]
    return printable("\n\n".join([*summary, *remarks(grade), *problems]))


def as_gradescope(grades: list[Grade]) -> str:
    """The results of one submission. Those of several are added up, and named in each test."""
    prefixes = [f"{grade.name}: " if len(grades) > 1 else "" for grade in grades]
    named = list(zip(prefixes, grades, strict=True))
    submissions = [
        {"name": printable(grade.name), "status": grade.verdict.status, "score": grade.points}
        for grade in grades
    ]
    results = {
        "extra_data": {"grader": "tagless", "submissions": submissions},
        "score": round(sum(grade.points for grade in grades), 4),
        "output": "\n\n".join(printable(prefix) + _output(grade) for prefix, grade in named),
        "output_format": "text",
        "stdout_visibility": "hidden",
        "tests": [
            _test(grade, test, prefix) for prefix, grade in named for test in grade.verdict.tests
        ],
    }
    return json.dumps(results, indent=2) + "\n"
