"""Each row of the manual's table of the ways in which `Full` is not Racket."""

import re

import pytest
from support import ROOT, cli


def rows():
    page = (ROOT / "docs/language.md").read_text("utf-8")
    table = page[page.index("| in `Full` |") :].partition("\n\n")[0]
    for line in table.splitlines()[2:]:
        _, program, in_full, in_racket = line.strip("| ").split(" | ")
        yield program.strip("`"), in_full, in_racket


@pytest.mark.parametrize(("program", "in_full", "in_racket"), list(rows()))
def test_full_prints_what_the_table_says(program, in_full, in_racket):
    result = cli("run", "-e", program)
    assert result.stdout.splitlines() == re.findall("`(.*?)`", in_full)
    assert result.exit_code == (1 if in_full == "an error" else 0)
    assert in_full != in_racket
