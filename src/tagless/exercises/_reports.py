"""Grades as files. Names and messages come from students, so they must stay text."""

import csv
import io
from xml.etree import ElementTree

from ._verdict import Verdict

_FORMULA_STARTS = ("=", "+", "-", "@")
_LONGEST_PROBLEM = 300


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


def as_csv(verdicts: dict[str, Verdict]) -> str:
    text = io.StringIO()
    writer = csv.writer(text, lineterminator="\n")
    writer.writerow(["submission", "exercise", "status", "score", "summary", "first_problem"])
    for name, verdict in verdicts.items():
        score = f"{verdict.score:.2f}"
        problem = verdict.problems[0][:_LONGEST_PROBLEM] if verdict.problems else ""
        row = [name, verdict.exercise, verdict.status, score, verdict.summary, problem]
        writer.writerow(map(_cell, row))
    return text.getvalue()


def as_junit(verdicts: dict[str, Verdict]) -> str:
    statuses = [verdict.status for verdict in verdicts.values()]
    counts = {
        "tests": str(len(statuses)),
        "failures": str(statuses.count("failed")),
        "errors": str(statuses.count("timeout") + statuses.count("crashed")),
    }
    root = ElementTree.Element("testsuites")
    suite = ElementTree.SubElement(root, "testsuite", counts, name="tagless")
    for name, verdict in verdicts.items():
        names = {"name": printable(name), "classname": printable(verdict.exercise)}
        case = ElementTree.SubElement(suite, "testcase", names)
        properties = ElementTree.SubElement(case, "properties")
        ElementTree.SubElement(properties, "property", name="score", value=f"{verdict.score:.2f}")
        if verdict.status != "passed":
            tag = "failure" if verdict.status == "failed" else "error"
            fault = ElementTree.SubElement(case, tag, message=printable(verdict.summary))
            fault.text = printable("\n\n".join(verdict.problems))
    ElementTree.indent(root)
    return '<?xml version="1.0" encoding="utf-8"?>\n' + ElementTree.tostring(root, "unicode") + "\n"
