"""Every example in the manual runs, in the order of its page, and gives what the page shows."""

import re
import shutil

import click
import pytest
from pages import SLOW_PAGES, run_page
from sizes import slow_except
from support import ROOT, cli

from tagless.cli._main import tagless

PAGES = [ROOT / "README.md", ROOT / "CONTRIBUTING.md", *sorted((ROOT / "docs").glob("*.md"))]
QUICK_PAGES = [page for page in PAGES if page.name not in SLOW_PAGES]


@pytest.mark.parametrize("page", slow_except(PAGES, *QUICK_PAGES), ids=lambda page: page.name)
def test_the_examples(page, tmp_path, monkeypatch):
    shutil.copytree(ROOT / "examples", tmp_path / "examples")
    monkeypatch.chdir(tmp_path)
    run_page(page, monkeypatch)
    text = page.read_text("utf-8")
    for target, anchor in re.findall(r"\]\(([^)#\s]+)(?:#([\w-]+))?\)", text):
        assert (page.parent / target).exists()
        assert (
            not anchor
            or f"# {anchor.replace('-', ' ')}" in (page.parent / target).read_text("utf-8").lower()
        )


def test_every_option_is_in_the_manual():
    manual, pending = (ROOT / "docs/command-line.md").read_text("utf-8"), [tagless]
    while pending:
        command = pending.pop()
        if isinstance(command, click.Group):
            pending += [command.get_command(None, name) for name in command.list_commands(None)]
        else:
            options = [p.opts[-1] for p in command.params if isinstance(p, click.Option)]
            assert [word for word in (command.name, *options) if word not in manual] == []


@pytest.mark.parametrize(
    ("row", "arguments"),
    [
        ("boxes", ["run", "-e", "(let ((b (box 1))) (set! b 2))"]),
        ("exceptions", ["run", "-e", "(try 1 2)"]),
        ("`let/cc`", ["run", "-e", "(reset (let/cc k (shift j 1)))"]),
        ("`amb`", ["run", "--language", "Amb", "-e", "(amb 1)"]),
        ("call by name", ["run", "--strategy", "name", "-e", "1"]),
        ("call by need", ["run", "--strategy", "need", "-e", "1"]),
        ("dynamic scope", ["run", "--scope", "dynamic", "-e", "1"]),
        ("`trace`", ["trace", "-e", "1"]),
    ],
)
def test_the_table_of_engines_is_true(row, arguments):
    lines = (ROOT / "docs/engines.md").read_text("utf-8").splitlines()
    engines, claims = (
        re.findall(r"\w+", next(line for line in lines if line.startswith(f"| {start}")))[-6:]
        for start in ("feature", row)
    )
    assert ["no" if cli(*arguments, "--engine", e).exit_code else "yes" for e in engines] == claims


def test_the_sizes_of_the_examples_are_true():
    rows = re.findall(r"\]\((examples/\S+)\) \| (\d+) \|", (ROOT / "README.md").read_text("utf-8"))
    actual = [(path, str((ROOT / path).read_text("utf-8").count("\n"))) for path, _ in rows]
    assert rows == actual and len(rows) == 4
