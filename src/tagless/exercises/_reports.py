"""Grades as files. Names and messages come from students, so they must stay text."""

import csv
import io
from collections.abc import Sequence
from typing import NamedTuple
from xml.etree import ElementTree

from ._verdict import TestResult, Verdict

_FORMULA_STARTS = ("=", "+", "-", "@")
_LONGEST_PROBLEM = 300
COLUMNS = "submission", "exercise", "status", "score", "summary", "first_problem"
_DETAILS = "points", "possible", "student", "id", "late", "graded_files", "notes"


class Grade(NamedTuple):
    """One row of a report."""

    name: str
    verdict: Verdict
    student: str = ""
    id: str = ""
    is_late: bool = False
    sources: Sequence[str] = ()
    """Where in the submission the graded files were."""
    notes: Sequence[str] = ()

    @property
    def possible(self) -> float:
        """It is 0 if the tests were never reached."""
        return sum(test.possible for test in self.verdict.tests)

    @property
    def points(self) -> float:
        return round(self.verdict.score * self.possible, 4)


def _escaped(character: str) -> str:
    if character.isprintable() or character == "\n":
        return character
    return character.encode("unicode_escape").decode()


def printable(text: str) -> str:
    """``text``, with what a terminal or XML would not show written as Python's escapes."""
    return "".join(map(_escaped, text))


def _cell(text: str) -> str:
    """A spreadsheet would run a cell that starts like a formula."""
    line = " ".join(printable(text).split())
    return "'" + line if line.startswith(_FORMULA_STARTS) else line


def _details(grade: Grade) -> list[str]:
    points = [f"{grade.points:g}", f"{grade.possible:g}" if grade.possible else ""]
    who = [grade.student, grade.id, "late" if grade.is_late else ""]
    return [*points, *who, ", ".join(grade.sources), ". ".join(grade.notes)]


def as_csv(grades: list[Grade], with_details: bool) -> str:
    text = io.StringIO()
    writer = csv.writer(text, lineterminator="\n")
    writer.writerow(COLUMNS + _DETAILS if with_details else COLUMNS)
    for grade in grades:
        verdict = grade.verdict
        score = f"{verdict.score:.2f}"
        problem = verdict.problems[0][:_LONGEST_PROBLEM] if verdict.problems else ""
        row = [grade.name, verdict.exercise, verdict.status, score, verdict.summary, problem]
        writer.writerow(map(_cell, row + _details(grade) if with_details else row))
    return text.getvalue()


def _add(parent: ElementTree.Element, tag: str, /, **attributes: str) -> ElementTree.Element:
    texts = {key: printable(value) for key, value in attributes.items()}
    return ElementTree.SubElement(parent, tag, texts)


def _add_submission(suite: ElementTree.Element, grade: Grade) -> None:
    verdict = grade.verdict
    case = _add(suite, "testcase", name=grade.name, classname=verdict.exercise)
    _add(_add(case, "properties"), "property", name="score", value=f"{verdict.score:.2f}")
    if verdict.status != "passed":
        tag = "failure" if verdict.status == "failed" else "error"
        fault = _add(case, tag, message=verdict.summary, type=verdict.status)
        fault.text = printable("\n\n".join(verdict.problems))


def _add_test(suite: ElementTree.Element, submission: str, test: TestResult) -> None:
    case = _add(suite, "testcase", name=test.name, classname=submission)
    properties = _add(case, "properties")
    _add(properties, "property", name="points", value=f"{test.earned:g}")
    _add(properties, "property", name="possible", value=f"{test.possible:g}")
    if test.status != "passed":
        tag = "skipped" if test.status == "not run" else "failure"
        _add(case, tag, message=test.status).text = printable(test.message)


def as_junit(grades: list[Grade]) -> str:
    """One suite has a case for each submission. Then each has a suite of its own tests."""
    root = ElementTree.Element("testsuites")
    overview = _add(root, "testsuite", name="tagless")
    for grade in grades:
        _add_submission(overview, grade)
        if grade.verdict.tests:
            suite = _add(root, "testsuite", name=grade.name)
            for test in grade.verdict.tests:
                _add_test(suite, grade.name, test)
    counted = {"tests": "testcase", "failures": "failure", "errors": "error", "skipped": "skipped"}
    for suite in root:
        for attribute, tag in counted.items():
            suite.set(attribute, str(len(suite.findall(f".//{tag}"))))
    ElementTree.indent(root)
    return '<?xml version="1.0" encoding="utf-8"?>\n' + ElementTree.tostring(root, "unicode") + "\n"
