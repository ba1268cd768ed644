"""Whole checks of small exercises, and the parts that report to a student."""

import os
import signal
import subprocess
import sys
import time
from pathlib import Path

import pytest
from support import cli

from tagless.exercises import Checker, Verdict
from tagless.exercises._files import fingerprint
from tagless.exercises._journal import Printed
from tagless.exercises._slips import bare_givens, syntax_error

DOUBLE = "def double(n: int) -> int:\n    return n + n\n"
EXTENSION = {
    "exercise.toml": 'format = 1\nkind = "extension"\n[points]\ntest_zero = 2\ntest_more = 6\n',
    "starter/answer.py": DOUBLE,
    "given/test_given.py": """
from answer import double
def test_zero() -> None:
    assert double(0) == 0
""",
    "hidden/test_hidden.py": """
import pytest
from answer import double
@pytest.mark.parametrize("n", [2, 77])
def test_more(n):
    assert double(n) == 2 * n
""",
}
PROPERTIES = {
    "exercise.toml": 'format = 1\nkind = "properties"\n[points]\nsquares = 3\n',
    "starter/properties.py": "",
    "given/subjects.py": "seen: list[int] = []\n",
    "hidden/hidden_subjects.py": """
RIGHT = {"adds": lambda n: n + n}
BROKEN = {"squares": lambda n: n * n, "adds-one": lambda n: n + n + 1}
""",
}
PRELUDE = """
from collections.abc import Callable
import pytest
from hypothesis import given, settings, strategies as st
from subjects import seen
Subject = Callable[[int], int]
"""


def written(folder, files):
    for name, text in files.items():
        (folder / name).parent.mkdir(parents=True, exist_ok=True)
        (folder / name).write_text(text)
    return folder


def checked(folder, exercise, answer, seconds=600):
    (name,) = (Path(name).name for name in exercise if name.startswith("starter/"))
    checker = Checker(written(folder / "week", exercise), False, seconds, 2048, teachers_files=True)
    return checker.check(written(folder / "work", {name: answer}))


@pytest.mark.slow
def test_hidden_tests_earn_points_and_give_nothing_away(tmp_path):
    answer = "def double(n: int) -> int:\n    print('got', n)\n    return n * n\n"
    verdict = checked(tmp_path, EXTENSION, answer)
    assert [(t.name, t.status, t.earned, t.possible, t.is_hidden) for t in verdict.tests] == [
        ("test_zero", "passed", 2, 2, False),
        ("test_more[2]", "passed", 3, 3, True),
        ("test_more[77]", "failed", 0, 3, True),
    ]
    assert (verdict.score, verdict.problems) == (5 / 8, ["1 of 2 hidden tests fail"])
    assert verdict.output == "got 0\n"


@pytest.mark.slow
def test_the_cache_keeps_no_answer_and_may_be_damaged_or_unwritable(tmp_path, monkeypatch):
    monkeypatch.setenv("XDG_CACHE_HOME", str(tmp_path / "cache"))
    assert checked(tmp_path, EXTENSION, DOUBLE).status == "passed"
    entries = [path for path in (tmp_path / "cache").rglob("*") if path.is_file()]
    modules = {path.name.partition(".")[0] for path in entries}
    assert ("builtins" in modules, "answer" in modules) == (True, False)
    verdict = checked(tmp_path, EXTENSION, DOUBLE.replace("-> int", "-> str"))
    assert (verdict.type_errors, verdict.score) == (True, 0)
    for path in entries:
        if ".data." in path.name:
            saved = path.stat().st_mtime
            path.write_bytes(b"damaged")
            os.utime(path, (saved, saved))
    assert checked(tmp_path, EXTENSION, DOUBLE).status == "passed"
    monkeypatch.setenv("XDG_CACHE_HOME", str(tmp_path / "work/answer.py"))
    assert checked(tmp_path, EXTENSION, DOUBLE).status == "passed"


@pytest.mark.slow
def test_an_earlier_given_file_is_replaced_by_todays(tmp_path):
    work = written(tmp_path / "work", {"answer.py": DOUBLE, "test_given.py": "assert False"})
    earlier = f'[earlier]\n"test_given.py" = ["{fingerprint(work / "test_given.py")}"]\n'
    files = EXTENSION | {"exercise.toml": EXTENSION["exercise.toml"] + earlier}
    assert Checker(written(tmp_path / "week", files), False, 600, 2048).check(work).score == 1


@pytest.mark.slow
def test_only_behaviour_catches_a_subject(tmp_path):
    tests = """
def test_by_name(subject: Subject, request: pytest.FixtureRequest) -> None:
    clues = f"{subject!r} {request.node.name} {settings().phases} {type(subject)}"
    assert not any(word in clues for word in ("lambda", "squares", "adds"))
def test_by_turn(subject: Subject) -> None:
    seen.append(1)
    assert len(seen) == 1
def test_by_behaviour(subject: Subject) -> None:
    assert subject(2) == 4
"""
    verdict = checked(tmp_path, PROPERTIES, PRELUDE + tests)
    assert [(t.name, t.earned, t.message) for t in verdict.tests] == [
        ("squares", 0, "not caught"),
        ("adds-one", 1, "caught by test_by_behaviour"),
    ]
    assert verdict.score == 1 / 4
    assert verdict.problems == ["not caught: 1 of the hidden implementations"]


@pytest.mark.slow
def test_a_flaky_property_is_named_and_earns_nothing(tmp_path):
    tests = """
@given(n=st.integers())
def test_once(subject: Subject, n: int) -> None:
    seen.append(n)
    assert len(seen) != 3
def test_at_first(subject: Subject) -> None:
    seen.append(subject(3))
    assert seen[-1] == 6 or len(seen) > 1
def test_steady(subject: Subject) -> None:
    assert subject(0) == 0
"""
    verdict = checked(tmp_path, PROPERTIES, PRELUDE + tests)
    assert [t.name for t in verdict.tests if t.status == "flaky"] == ["test_at_first", "test_once"]
    assert (verdict.score, "flaky" in verdict.problems[0]) == (1 / 4, True)


@pytest.mark.slow
def test_a_misused_given_is_explained(tmp_path):
    tests = """
@given(st.integers())
def test_order(n: int, subject: Subject) -> None: ...
@given(m=st.integers())
def test_name(subject: Subject, n: int) -> None: ...
"""
    first, second = checked(tmp_path, PROPERTIES, PRELUDE + tests).problems
    assert "@given gives the parameter `n` no value" in first
    assert "@given or a strategy is not used rightly" in second


LOOP = "def double(n: int) -> int:\n    print('here')\n    while True: pass\n"


@pytest.mark.slow
def test_an_endless_loop_is_stopped_with_its_test_and_line(tmp_path):
    checked(tmp_path, EXTENSION, DOUBLE)  # so that mypy takes little of the time
    verdict = checked(tmp_path, EXTENSION, LOOP, seconds=20)
    assert (verdict.status, verdict.exercise, verdict.output) == ("timeout", "week", "here\n")
    assert verdict.problems[0].endswith("in test_zero, at\nanswer.py:3: while True: pass")


@pytest.mark.slow
@pytest.mark.skipif(sys.platform == "win32", reason="it needs a named pipe")
@pytest.mark.parametrize("name", ["SIGTERM", "SIGKILL"])
def test_the_worker_ends_with_the_checker(tmp_path, name):
    os.mkfifo(tmp_path / "alive")
    answer = f"pipe = open({str(tmp_path / 'alive')!r}, 'w')\nn = 9\nn ** n ** n ** n\n{DOUBLE}"
    week = written(tmp_path / "week", EXTENSION | {"starter/answer.py": answer})
    cli("exercise", "start", str(week), str(tmp_path / "work"))
    command = [sys.executable, "-m", "tagless", "exercise", "check", tmp_path / "work"]
    with subprocess.Popen(command) as checker, (tmp_path / "alive").open() as pipe:
        checker.send_signal(getattr(signal, name))
        assert pipe.read() == ""  # it closes when the worker is gone


def test_output_keeps_its_start_and_its_end(tmp_path):
    printed = Printed(tmp_path / "output")
    for number in range(10_000):
        print(number, file=printed)
    printed.save_the_end()
    text = (tmp_path / "output").read_text()
    assert (text[:4], text[-5:], "left out" in text) == ("0\n1\n", "9999\n", True)
    assert len(text) < 4100


@pytest.mark.parametrize(
    ("source", "words"),
    [
        ("x = 1\nif x\n    pass", "answer.py:2: expected ':'\nif x\n    ^\nThis is a syntax error"),
        ("if 1:\npass", "Indent the lines"),
        ("return 1", "answer.py:1: 'return' outside function"),
        ("x = " + "-" * 100_000 + "1", "answer.py:1: "),
    ],
    ids=["colon", "indentation", "return", "deep"],
)
def test_a_syntax_error_is_shown_in_its_line(tmp_path, source, words):
    assert words in syntax_error(written(tmp_path, {"answer.py": source}) / "answer.py")


def test_given_without_brackets_is_explained(tmp_path):
    (problem,) = bare_givens(written(tmp_path, {"p.py": "@given\ndef test(n): ..."}) / "p.py")
    assert problem.startswith("p.py:1: @given needs strategies")


def test_watching_checks_again_after_a_change_until_ctrl_c(tmp_path, monkeypatch):
    verdicts = [Verdict(0, "one", [], output="\x1b[2J"), Verdict(1, "two", [], status="passed")]

    def sleep(seconds):
        if not verdicts:
            raise KeyboardInterrupt
        (tmp_path / "answer.py").write_text(DOUBLE)

    monkeypatch.setattr(Checker, "check", lambda self, work: verdicts.pop(0))
    monkeypatch.setattr(time, "sleep", sleep)
    result = cli("exercise", "check", "--watch", str(tmp_path))
    assert result.stdout == "your code printed\n    \\x1b[2J\n\nfailed: one\npassed: two\n"
    assert result.exit_code == 0
