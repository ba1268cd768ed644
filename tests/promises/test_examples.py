"""A program written against a release keeps working: its examples and its manual still run."""

import shutil

import pytest
from pages import SLOW_PAGES, run_page
from promises.frozen import RELEASES, entries
from support import cli, python


@pytest.mark.parametrize(("release", "name", "example"), entries("examples.toml"))
def test_an_example_prints_what_it_did(release, name, example):
    path = release / "examples" / name
    if path.suffix == ".py":
        result = python(path)
        assert (result.returncode, result.stdout) == (0, example["output"]), result.stderr
    else:
        result = cli("run", str(path), input=example["input"])
        assert (result.exit_code, result.stdout) == (0, example["output"]), result.stderr


def pages():
    for release in RELEASES:
        for page in sorted(release.glob("pages/*.md")):
            marks = [pytest.mark.slow] if page.name in SLOW_PAGES else []
            yield pytest.param(release, page, id=f"{release.name}-{page.name}", marks=marks)


@pytest.mark.parametrize(("release", "page"), list(pages()))
def test_a_page_gives_what_it_showed(release, page, tmp_path, monkeypatch):
    """An error keeps its place and its words, but may have gained advice after them."""
    shutil.copytree(release / "examples", tmp_path / "examples")
    monkeypatch.chdir(tmp_path)
    run_page(page, monkeypatch, messages_may_grow=True)
