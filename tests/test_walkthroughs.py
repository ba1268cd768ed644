"""The walkthroughs of the architecture page work, when they are made to a copy of the source."""

import os
import re
import shutil
import subprocess
import sys
from pathlib import Path

import pytest
from support import ROOT, python

PAGE = (ROOT / "docs/architecture.md").read_text("utf-8")
CHANGES = re.findall(r"(?ms)^```diff\n(.*?)^```", PAGE)
SESSIONS = re.findall(r"(?ms)^```sh-session\n(.*?)^```", PAGE)


def patched(text, hunk):
    lines = hunk.splitlines(keepends=True)
    before = "".join(line[1:] for line in lines if line.startswith(" "))
    after = "".join(line[1:] for line in lines)
    assert text.count(before) == 1, before
    return text.replace(before, after)


@pytest.fixture(scope="module")
def changed(tmp_path_factory):
    folder = tmp_path_factory.mktemp("walkthroughs")
    package = shutil.copytree(ROOT / "src/tagless", folder / "tagless")
    for change in CHANGES:
        for name, hunks in re.findall(r"(?m)^\+\+\+ (.*)\n((?:(?!\+\+\+).*\n)*)", change):
            file = package / name
            text = file.read_text("utf-8") if file.exists() else ""
            for hunk in hunks.split("@@\n"):
                text = patched(text, hunk)
            file.write_text(text, "utf-8")
    return folder


@pytest.mark.parametrize("number", range(3), ids=["feature", "engine", "pass"])
def test_the_addition_works(number, changed):
    lines = SESSIONS[number].splitlines(keepends=True)
    command = "".join(line[2:] for line in lines if line.startswith(("$ ", "> ")))
    shown = "".join(line for line in lines if not line.startswith(("$ ", "> ")))
    path = f"{Path(sys.executable).parent}{os.pathsep}{os.environ['PATH']}"
    environment = os.environ | {"PATH": path, "PYTHONPATH": str(changed)}
    result = subprocess.run(
        ["bash", "-c", command], cwd=changed, env=environment, capture_output=True, encoding="utf-8"
    )
    assert (result.stdout, result.stderr) == (shown, "")


@pytest.mark.slow
def test_the_additions_are_well_typed(changed):
    options = ["--strict", "--config-file=", "--exclude=catalogue/"]
    assert python("-m", "mypy", *options, "tagless", cwd=changed).stdout.startswith("Success")


def test_the_diagram_has_the_layers_that_are_enforced():
    contract = re.search(r"(?s)layers = \[(.*?)\]", (ROOT / "pyproject.toml").read_text("utf-8"))
    enforced = [re.findall(r"\w+", layer) for layer in re.findall(r'"(.*)"', contract[1])]
    assert [row.split() for row in re.findall(r"(?m)^│ (.*?)│", PAGE)] == enforced
