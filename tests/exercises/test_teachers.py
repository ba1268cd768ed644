"""Writing an exercise of one's own, and handing it out."""

import tomllib
import zipfile

import pytest
from support import cli

STUDENTS_FILES = ["README.md", "answer.py", "exercise.toml", "test_exercise.py"]


@pytest.fixture
def week(tmp_path):
    assert cli("exercise", "new", str(tmp_path / "week")).exit_code == 0
    return tmp_path / "week"


def edit(path, old, new):
    assert old in path.read_text()
    path.write_text(path.read_text().replace(old, new))


def said(result):
    return result.stdout + result.stderr


@pytest.mark.slow
@pytest.mark.parametrize("kind", ["extension", "properties"])
def test_a_new_exercise_is_sound(kind, tmp_path):
    cli("exercise", "new", str(tmp_path), "--kind", kind)
    result = cli("exercise", "verify", str(tmp_path))
    assert (result.exit_code, result.stdout.count("ok  ")) == (0, 3), result.stdout


@pytest.mark.slow
def test_verify_names_each_fault(week):
    (week / "starter/answer.py").write_text((week / "solution/answer.py").read_text())
    edit(week / "exercise.toml", "test_a_sum", "test_a_summ")
    edit(week / "wrong.toml", '"return 2"', "\"return ''\"")
    result = cli("exercise", "verify", str(week))
    assert result.exit_code == 1
    for complaint in "[points] has test_a_summ", "it must fail", "it must pass mypy":
        assert complaint in result.stdout


@pytest.mark.parametrize(
    ("old", "new", "message"),
    [
        ("left + right", "left - right", "must occur exactly once in answer.py"),
        ('"return 2"', '"return ("', "answer.py is no Python any more"),
        ('"return 2"', '["a", "b"]', "old and new must be strings, or lists as long"),
        ("name =", 'file = "../x"\nname =', "file must be one of answer.py"),
        ("[[wrong]]", "[wrong]", "needs a table [[wrong]]"),
        ("[[wrong]]", "[[wrong", "wrong.toml: "),
    ],
)
def test_a_wrong_answer_that_cannot_be_made(week, old, new, message):
    edit(week / "wrong.toml", old, new)
    result = cli("exercise", "verify", str(week))
    assert (result.exit_code, message in said(result)) == (1, True)


@pytest.mark.slow
def test_verify_finds_a_ban_that_forbids_nothing(week):
    entries = '"SateT", "StateT", "tagless.core.sise", "eval", "os", "monads", "test_hidden", '
    edit(week / "exercise.toml", "forbidden = [", f"forbidden = [{entries}")
    (week / "wrong.toml").unlink()
    result = cli("exercise", "verify", str(week))
    assert result.exit_code == 1
    assert "forbidden has SateT, tagless.core.sise, and no name" in result.stdout


def test_a_misspelt_key_is_a_warning(week, tmp_path):
    edit(week / "exercise.toml", "forbidden =", 'author = "me"\nForbiden =')
    result = cli("exercise", "start", str(week), str(tmp_path / "work"))
    assert (result.exit_code, "author" in result.stderr) == (0, False)
    assert "Forbiden is ignored. Did you mean forbidden?" in result.stderr


def test_new_overwrites_nothing(week):
    (week / "README.md").write_text("mine")
    assert cli("exercise", "new", str(week)).exit_code == 1
    assert (week / "README.md").read_text() == "mine"


def test_the_handout_has_no_solution_and_nothing_hidden(week, tmp_path):
    edit(week / "exercise.toml", "[points]", "[points]\ntest_any_program = 5")
    for target in "out", "out.zip":
        assert cli("exercise", "handout", str(week), str(tmp_path / target)).exit_code == 0
        assert cli("exercise", "handout", str(week), str(tmp_path / target)).exit_code == 1
    with zipfile.ZipFile(tmp_path / "out.zip") as archive:
        zipped = {name: archive.read(name) for name in archive.namelist()}
    assert zipped == {f"week/{path.name}": path.read_bytes() for path in tmp_path.glob("out/*")}
    assert sorted(zipped) == [f"week/{name}" for name in STUDENTS_FILES]
    assert b"NotImplementedError" in zipped["week/answer.py"]
    record = tomllib.loads(zipped["week/exercise.toml"].decode())
    assert record["points"] == {"test_a_sum": 2}
    assert "tagless.core.query" in record["forbidden"]


def test_hints_come_one_at_a_time(week, tmp_path):
    edit(week / "exercise.toml", "both sides.", "both \\u001b[2J\\u007f sides.")
    work = str(tmp_path / "work")
    cli("exercise", "start", str(week), work)
    first, both = (cli("exercise", "hint", work, *count).stdout for count in ([], ["9"]))
    assert "Hint 1 of 2" in first and "Hint 2" not in first and f"hint {work} 2" in first
    assert both.endswith("Hint 2 of 2: A sum has the numbers of both \\x1b[2J\\x7f sides.\n")


def test_an_older_folders_own_use_of_a_new_key_is_a_warning(week, tmp_path):
    (week / "exercise.toml").write_text('format = 1\nkind = "extension"\npoints = 10\n')
    result = cli("exercise", "start", str(week), str(tmp_path / "work"))
    assert (result.exit_code, "points is ignored" in said(result)) == (0, True)
    assert cli("exercise", "hint", str(tmp_path / "work")).stdout == "This exercise has no hints.\n"
