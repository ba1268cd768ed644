"""Grades as files. Names and messages come from students, so they must stay text."""

import csv
import io
from xml.etree import ElementTree

from ._verdict import Verdict


def printable(text: str) -> str:
    return "".join(c if c.isprintable() or c == "\n" else ascii(c)[1:-1] for c in text)


def _cell(text: str) -> str:
    """A spreadsheet would run a cell that starts like a formula."""
    text = " ".join(printable(text).split())
    return "'" * text.startswith(("=", "+", "-", "@")) + text


def as_csv(verdicts: dict[str, Verdict]) -> str:
    writer = csv.writer(text := io.StringIO(), lineterminator="\n")
    writer.writerow(["submission", "exercise", "status", "score", "summary", "first_problem"])
    for name, v in verdicts.items():
        row = [
            name,
            v.exercise,
            v.status,
            f"{v.score:.2f}",
            v.summary,
            "".join(v.problems[:1])[:300],
        ]
        writer.writerow(map(_cell, row))
    return text.getvalue()


def as_junit(verdicts: dict[str, Verdict]) -> str:
    statuses = [verdict.status for verdict in verdicts.values()]
    failures, errors = (
        statuses.count("failed"),
        statuses.count("timeout") + statuses.count("crashed"),
    )
    root = ElementTree.Element("testsuites")
    counts = {"tests": str(len(statuses)), "failures": str(failures), "errors": str(errors)}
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
