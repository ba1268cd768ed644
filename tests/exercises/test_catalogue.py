"""Every bundled exercise is whole, and tells right answers from wrong ones."""

import difflib
import re

import pytest
from sizes import slow_except
from support import ROOT, cli

from tagless.exercises import bundled

EXERCISES = bundled()
each_exercise = pytest.mark.parametrize("exercise", EXERCISES.values(), ids=list(EXERCISES))


@pytest.mark.parametrize("name", slow_except(list(EXERCISES), "multiplication"))
def test_the_solution_passes_and_the_starter_and_the_wrong_answers_fail(name):
    result = cli("exercise", "verify", name, "--timeout", "600")
    assert result.exit_code == 0, result.stdout
    assert "too long" not in result.stdout and "crashed" not in result.stdout


@each_exercise
def test_it_has_hints_and_several_wrong_answers(exercise):
    assert exercise.task().hints and exercise.doubts == []
    assert len(exercise.wrong_answers()) >= 3


@each_exercise
def test_a_students_copy_has_nothing_hidden(exercise):
    copy = exercise.students_copy(solved=False)
    assert not {path.name for path in exercise.hidden()} & copy.keys()
    assert not re.search(rb"(?m)^BROKEN\b", b"\n".join(copy.values()))


def lines_to_write(exercise):
    starter, solution = (
        [line for path in exercise.answer(solved).values() for line in path.read_text().split("\n")]
        for solved in (False, True)
    )
    added = [line[1:].strip() for line in difflib.ndiff(starter, solution) if line[0] == "+"]
    return sum(1 for line in added if line and not line.startswith(("#", "from ", "import ")))


def test_the_plan_has_each_exercise_once_and_in_order_and_marks_the_homework():
    weeks = re.findall(r"(?m)^\| (\d+) \|.*\|(.*)\|$", (ROOT / "docs/teaching.md").read_text())
    planned = " ".join(names for _, names in weeks)
    assert [int(week) for week, _ in weeks] == list(range(1, 15))
    assert re.findall(r"`([\w-]+)`", planned) == list(EXERCISES) and len(EXERCISES) >= 24
    homework = re.findall(r"\*\*`([\w-]+)`\*\*", planned)
    assert len(homework) >= 4
    assert [name for name in homework if lines_to_write(EXERCISES[name]) < 50] == []
