import csv
import io
import shutil
from xml.etree import ElementTree

import pytest
from support import ROOT, cli


def started(folder, name="multiplication", solved=True):
    options = ["--solution"] if solved else []
    assert cli("exercise", "start", name, str(folder), *options).exit_code == 0
    return folder


def check(folder):
    return cli("exercise", "check", "--timeout", "600", str(folder))


def edit(path, old, new):
    assert old in path.read_text()
    path.write_text(path.read_text().replace(old, new, 1))


def test_start_never_overwrites(tmp_path):
    (tmp_path / "answer.py").write_text("mine")
    result = cli("exercise", "start", "multiplication", str(tmp_path))
    assert (result.exit_code, [p.read_text() for p in tmp_path.iterdir()]) == (1, ["mine"])
    assert cli("exercise", "start", "alchemy", str(tmp_path)).exit_code == 2


@pytest.mark.slow
def test_a_failure_shows_the_smallest_program_whatever_the_student_configures(tmp_path):
    edit(started(tmp_path) / "answer.py", "left * right", "left * right + 1")
    (tmp_path / "conftest.py").write_text("collect_ignore = ['test_exercise.py']")
    for path in tmp_path.glob("*.py"):
        path.write_text(path.read_text(), "utf-16", newline="\r\n")
    result = check(tmp_path)
    assert (result.exit_code, "for the program (* 0 0)" in result.stdout) == (1, True)


@pytest.mark.parametrize(
    "line",
    [
        "x: int = ''  # type:ignore[assignment]",
        "# mypy: ignore-errors",
        "from typing import Any as Whatever",
        "import typing; typing.cast(int, '')",
        "from typing import *",
        "x: 'list[Any]' = []",
    ],
)
def test_silencing_mypy_does_not_pass(line, tmp_path):
    edit(started(tmp_path) / "answer.py", "class Calculator", f"{line}\nclass Calculator")
    result = check(tmp_path)
    assert (result.exit_code, "silences mypy" in result.stdout) == (1, True)


def test_a_null_byte_is_reported_with_a_line(tmp_path):
    (started(tmp_path) / "answer.py").write_text(
        "x = 1\0", "utf-8-sig"
    )  # or it would pass for UTF-16
    assert check(tmp_path).stdout.startswith("answer.py:1: source code")


def test_editing_a_given_file_does_not_pass(tmp_path):
    (started(tmp_path, solved=False) / "test_exercise.py").write_text("def test() -> None: ...")
    result = check(tmp_path)
    assert (result.exit_code, "restore test_exercise.py" in result.stdout) == (1, True)


@pytest.mark.slow
def test_a_property_must_hold_for_the_right_implementation(tmp_path):
    edit(started(tmp_path, "collector") / "properties.py", "place in heap.space", "place < 0")
    assert "fails on a right implementation" in check(tmp_path).stdout


@pytest.mark.slow
def test_a_teacher_writes_an_exercise_as_a_folder(tmp_path):
    source = shutil.copytree(
        ROOT / "src/tagless/exercises/catalogue/multiplication", tmp_path / "week1"
    )
    started(tmp_path / "class/ada", str(source))
    assert check(tmp_path / "class/ada").exit_code == 0
    assert "--exercise" in cli("exercise", "grade", str(tmp_path / "class")).stdout
    report = tmp_path / "grades.xml"
    cli("exercise", "grade", str(tmp_path / "class"), "--exercise", str(source), "-o", str(report))
    (case,) = ElementTree.parse(report).find("testsuite")
    assert (case.attrib, case.find("failure")) == ({"name": "ada", "classname": "week1"}, None)


@pytest.mark.slow
def test_a_bad_submission_costs_only_its_own_row(tmp_path):
    started(tmp_path / "=good")
    (tmp_path / "empty").mkdir()
    for name, line in ("exits", "import os; os._exit(0)"), ("greedy", "x = bytes(8 * 10**9)"):
        edit(
            started(tmp_path / name) / "answer.py", "class Calculator", f"{line}\nclass Calculator"
        )
    rows = list(csv.DictReader(io.StringIO(cli("exercise", "grade", str(tmp_path)).stdout)))
    assert [(row["submission"], row["status"], row["score"]) for row in rows] == [
        ("'=good", "passed", "1.00"), ("empty", "failed", "0.00"), ("exits", "crashed", "0.00"),
        ("greedy", "failed", "0.00"),
    ]  # fmt: skip
    assert "MemoryError" in rows[-1]["first_problem"]


@pytest.mark.slow
def test_a_submission_that_hangs_is_stopped(tmp_path):
    edit(started(tmp_path / "slow") / "answer.py", "return value", "while True: pass")
    result = cli("exercise", "grade", str(tmp_path), "--timeout", "3", "--format", "junit")
    assert "too long" in ElementTree.fromstring(result.stdout.encode()).find(".//error").get(
        "message"
    )


def test_grading_writes_a_row_for_each_submission_in_both_formats(tmp_path):
    (started(tmp_path / "ada") / "language.py").write_text("")
    (tmp_path / "empty").mkdir()
    rows = csv.DictReader(io.StringIO(cli("exercise", "grade", str(tmp_path)).stdout))
    assert [(row["submission"], row["exercise"], row["status"]) for row in rows] == [
        ("ada", "multiplication", "failed"), ("empty", "", "failed"),
    ]  # fmt: skip
    report = cli("exercise", "grade", str(tmp_path), "--timeout", "0", "--format", "junit").stdout
    errors = ElementTree.fromstring(report.encode()).iter("error")
    assert ["too long" in error.get("message") for error in errors] == [True, True]
