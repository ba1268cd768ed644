"""What users stored with a release opens, whole: pickles, programs, code and exercises."""

import gzip
import pickle
import re
import shutil
import sys
import tomllib

import pytest
from promises.frozen import RELEASES, entries, load_module, outline, recorded, run_code
from support import ROOT, cli

from tagless import evaluate, parse


def opened(release, name, monkeypatch):
    """A pickle names the user's module, which must be importable."""
    module = load_module(release / "pickles/stored_terms.py")
    monkeypatch.setitem(sys.modules, "stored_terms", module)
    return pickle.loads(gzip.decompress((release / f"pickles/{name}.pickle.gz").read_bytes()))


@pytest.mark.parametrize(("release", "name", "stored"), entries("pickles.toml"))
def test_a_pickle_opens_whole(release, name, stored, monkeypatch):
    term = opened(release, name, monkeypatch)
    # 0.1.0 took a list of subterms for data. Now they are subterms, and so are in a tuple.
    expected = re.sub(r"(?m)^block \[([_ ]*)\]", r"block (\1)", stored["outline"])
    assert outline(term) == expected
    assert term == sys.modules["stored_terms"].TERMS[name]()
    assert outline(pickle.loads(pickle.dumps(term))) == expected


@pytest.mark.parametrize("release", RELEASES, ids=lambda release: release.name)
def test_a_pickled_term_runs(release, monkeypatch):
    values = {"infix": 6, "shared": 256, "deep": 2000, "own-sugar": 12}
    assert {name: evaluate(opened(release, name, monkeypatch)) for name in values} == values


def test_an_outline_shows_data_and_places():
    texts = "'(1 2)", "'(1 3)", " '(1 2)", "'(1  2)", '"a"', "'a"
    assert len({outline(parse(text)) for text in texts}) == len(texts)


@pytest.mark.parametrize(("release", "name", "program"), entries("programs.toml"))
def test_a_program_and_its_code_print_what_they_did(release, name, program):
    result = cli("run", "--syntax", program["syntax"], "-e", program["source"])
    assert (result.stdout, result.stderr, result.exit_code) == (program["output"], "", 0)
    assert run_code(program["code"]) == program["code_output"]


def contents(paths):
    return {path.name: path.read_bytes() for path in paths}


def folders(pattern, leave_out=lambda folder: False):
    return [
        pytest.param(folder, id=f"{release.name}-{folder.name}")
        for release in RELEASES
        for folder in sorted(release.glob(pattern))
        if not leave_out(folder)
    ]


@pytest.mark.parametrize("teacher", folders("teachers/*"))
def test_a_teachers_folder_gives_students_the_same_files(teacher, tmp_path):
    assert cli("exercise", "start", str(teacher), str(tmp_path), "--solution").exit_code == 0
    student = teacher.parent.parent / "students" / teacher.name
    assert contents(tmp_path.glob("*.py")) == contents(student.glob("*.py"))
    manifest = tomllib.loads((tmp_path / "exercise.toml").read_text("utf-8"))
    assert manifest.items() >= recorded(student, "exercise.toml").items()


@pytest.mark.parametrize("student", folders("students/*"))
def test_a_students_given_files_are_still_accepted(student, tmp_path):
    """The check gets past the given files, and this line then stops it before its slow part."""
    work = shutil.copytree(student, tmp_path / "work")
    (work / recorded(work, "exercise.toml")["editable"][0]).write_text("x = 1  # type: ignore\n")
    assert "silences mypy" in cli("exercise", "check", str(work)).stdout


def is_todays_solution(student):
    """The tests of the exercises check that one, and once is enough."""
    exercise = ROOT / "src/tagless/exercises/catalogue" / student.name
    today = [*exercise.glob("given/*.py"), *exercise.glob("solution/*.py")]
    return contents(today) == contents(student.glob("*.py"))


@pytest.mark.slow
@pytest.mark.parametrize("student", folders("students/*", leave_out=is_todays_solution))
def test_a_students_solution_still_passes(student):
    result = cli("exercise", "check", "--timeout", "600", str(student))
    assert (result.stdout.startswith("passed"), result.exit_code) == (True, 0), result.stdout


@pytest.mark.slow
@pytest.mark.parametrize("teacher", folders("teachers/*"))
def test_a_teacher_still_grades_with_the_folder(teacher, tmp_path):
    shutil.copytree(teacher.parent.parent / "students" / teacher.name, tmp_path / "ada")
    report = cli("exercise", "grade", str(tmp_path), "--exercise", str(teacher)).stdout
    assert f"ada,{teacher.name},passed,1.00" in report
