import csv
import io
import json
import shutil
from xml.etree import ElementTree

import pytest
from support import cli

from tagless.exercises import (
    Grade,
    Verdict,
    as_csv,
    as_gradescope,
    as_junit,
    file_names,
    find,
    write_feedback,
)
from tagless.exercises._verdict import TestResult as Result

TESTS = (
    Result("test_one", "passed", 1, 1),
    Result("test_two", "failed", 0, 1, "2 <is> not 3\0"),
    Result("test_more", "failed", 0, 2, "a secret", is_hidden=True),
)
PROBLEMS = ["test_two\n2 <is> not 3\0", "1 of 1 hidden tests fail"]
VERDICT = Verdict(0.25, "1 of 3 tests pass", PROBLEMS, "week1", "failed", TESTS, "a secret")
ADA = Grade("ada_110", VERDICT, "ada", "110", True, ["answer-1.py"])
BOB = Grade("=bob", Verdict(0, "the answer is missing", ["it is empty"], "week1", "missing"))


def grade(folder, *options):
    return cli("exercise", "grade", str(folder), "--exercise", "multiplication", *map(str, options))


def test_the_csv_has_the_details_after_its_six_columns():
    header, ada, bob = csv.reader(io.StringIO(as_csv([ADA, BOB], with_details=True)))
    assert ",".join(header[:6]) + "\n" == as_csv([], with_details=False)
    assert ada[6:] == ["1", "4", "ada", "110", "late", "answer-1.py", ""]
    assert bob[:4] == ["'=bob", "week1", "missing", "0.00"]


def test_junit_has_a_case_for_each_submission_and_each_test():
    overview, adas = ElementTree.fromstring(as_junit([ADA, BOB]).encode())
    assert [case.get("name") for case in overview] == ["ada_110", "=bob"]
    assert [overview.get(count) for count in ("tests", "failures", "errors")] == ["2", "1", "1"]
    assert [(case.get("name"), case.findtext("failure")) for case in adas] == [
        ("test_one", None), ("test_two", "2 <is> not 3\\x00"), ("test_more", "a secret"),
    ]  # fmt: skip


def test_gradescope_is_told_nothing_visible_about_hidden_tests():
    text = as_gradescope([ADA])
    results = json.loads(text)
    assert results["score"] == 1
    keys = "score", "max_score", "status", "visibility"
    assert [tuple(test[key] for key in keys) for test in results["tests"]] == [
        (1, 1, "passed", "visible"), (0, 1, "failed", "visible"),
        (0, 2, "failed", "after_published"),
    ]  # fmt: skip
    assert not any(part in text for part in ("secret", "1 of"))


def test_feedback_has_only_the_name_and_points_of_a_hidden_test(tmp_path):
    write_feedback(tmp_path, [ADA])
    text = (tmp_path / "ada_110.txt").read_text()
    assert "Score: 0.25 (1 of 4 points)" in text
    assert "0/2  test_more (hidden)" in text
    assert (text.count("2 <is> not 3"), "secret" in text) == (1, False)


def test_feedback_replaces_only_its_own_files(tmp_path):
    write_feedback(tmp_path, [ADA, BOB])
    (tmp_path / "ada_110.txt").write_text("See me.")
    for summary in "second", "third":
        again = [each._replace(verdict=Verdict(0, summary, [])) for each in (ADA, BOB)]
        assert write_feedback(tmp_path, again) == [tmp_path / "ada_110.txt"]
    assert {path.name: "third" in path.read_text() for path in tmp_path.glob("*.txt")} == {
        "ada_110.txt": False, "ada_110.new.txt": True, "=bob.txt": True,
    }  # fmt: skip


def test_any_name_gives_a_file_of_its_own():
    names = ["../a", "Ada", "ada", "nul", "é" * 300, "\udcff"]
    assert file_names([Grade(name, VERDICT) for name in names]) == [
        "_a", "Ada", "ada (2)", "_nul", "é" * 100, "_udcff",
    ]  # fmt: skip


@pytest.mark.parametrize(
    "name, start", [("Zoe", b"submission"), ("Zoë", b"\xef\xbb\xbfsubmission")]
)
def test_a_file_has_a_byte_order_mark_if_excel_needs_one(tmp_path, name, start):
    (tmp_path / name).mkdir()
    assert grade(tmp_path, "-o", tmp_path / "grades.csv").exit_code == 0
    assert (tmp_path / "grades.csv").read_bytes().startswith(start)
    assert (tmp_path / f"grades-feedback/{name}.txt").is_file()
    again = grade(tmp_path).stdout.splitlines()
    assert [line.split(",")[0] for line in again] == ["submission", name]


def test_a_class_gets_results_for_each_student(tmp_path):
    for name in "class/ada", "class/bob", "results":
        (tmp_path / name).mkdir(parents=True)
    grade(tmp_path / "class", "--format", "gradescope", "-o", tmp_path / "results")
    results = json.loads((tmp_path / "results/bob/results.json").read_text())
    assert (results["score"], results["output"].startswith("missing")) == (0, True)


def test_a_place_that_cannot_be_written_is_refused_before_grading(tmp_path):
    (tmp_path / "ada").mkdir()
    (tmp_path / "file").touch()
    assert grade(tmp_path, "--feedback", tmp_path / "file/feedback").exit_code == 2
    assert grade(tmp_path, "--feedback", tmp_path).exit_code == 2
    assert grade(tmp_path, "-o", tmp_path / "ada").exit_code == 2


@pytest.mark.slow
def test_right_work_gets_full_marks_from_a_zip_and_on_gradescope(tmp_path):
    solution = find("multiplication").answer(solved=True)["answer.py"]
    (tmp_path / "class").mkdir()
    shutil.copy(solution, tmp_path / "class/ada_110_2345_answer-1.py")
    (tmp_path / "class/ada_110_2346_language.py").write_text("reformatted beyond repair")
    archive = shutil.make_archive(str(tmp_path / "class"), "zip", tmp_path, "class")
    (row,) = csv.DictReader(io.StringIO(grade(archive).stdout))
    assert (row["submission"], row["status"], row["score"]) == ("ada_110", "passed", "1.00")

    (tmp_path / "upload").mkdir()
    shutil.copy(solution, tmp_path / "upload")
    results = json.loads(grade(tmp_path / "upload", "--format", "gradescope").stdout)
    assert results["score"] == pytest.approx(sum(test["max_score"] for test in results["tests"]))
    assert {test["status"] for test in results["tests"]} == {"passed"}
