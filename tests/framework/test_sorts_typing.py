"""mypy and pyright keep the sorts apart, and accept the page about them."""

import pytest
from pages import BLOCK
from support import ROOT
from test_typing import mypy, pyright

MISTAKES = """
def out_of_place(g: Robot[E, S], h: Unpacking[E, P], numbers: Route) -> None:
    g.twice(g.turn(g.num(1)))
    g.forward(g.turn(g.num(1)))  # rejected
    g.add(g.num(1), g.steps([]))  # rejected
    g.steps([g.num(1)])  # rejected
    h.unpack(h.num(1), h.num(2), h.num(3))  # rejected
    h.unpack(h.name("x"), h.num(2), h.name("x"))  # rejected
    numbers.twice(numbers.num(1))  # rejected


def of_another_sort(g: Robot[E, S]) -> E:
    return g.turn(g.num(1))  # rejected
"""


@pytest.mark.slow
@pytest.mark.parametrize("checker", [mypy, pyright])
def test_a_form_of_another_sort_is_rejected(checker, tmp_path):
    blocks = BLOCK.findall((ROOT / "docs/sorts.md").read_text("utf-8"))
    code = "\n".join([*(block for kind, block in blocks if kind == "python"), MISTAKES])
    (tmp_path / "sorts.py").write_text(code, "utf-8")
    rejected = {n for n, line in enumerate(code.splitlines(), 1) if line.endswith("# rejected")}
    assert {line for name, line in checker(tmp_path) if name == "sorts"} == rejected
