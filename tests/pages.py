"""Runs the examples in a page of the manual, in their order, in the current folder."""

import doctest
import os
import re
import subprocess
import sys
import types
from pathlib import Path

BLOCK = re.compile(r"^```(python|pycon|console)\n(.*?)^```", re.M | re.S)
SLOW_PAGES = "grading.md", "monads.md", "teaching.md"  # they check laws and exercises


def run_console(block, messages_may_grow):
    path = f"{Path(sys.executable).parent}{os.pathsep}{os.environ['PATH']}"
    for command, shown in re.findall(r"^\$ (.*)\n((?:(?!\$ ).*\n)*)", block, re.M):
        output = subprocess.run(
            ["bash", "-c", f"({command}) 2>&1"],
            env=os.environ | {"PATH": path},
            capture_output=True,
            encoding="utf-8",
        ).stdout
        if messages_may_grow:
            shown = re.sub(r"(?m)^\S+:\d+:\d+: .*", r"\g<0>...", shown)
        assert doctest.OutputChecker().check_output(shown, output, doctest.ELLIPSIS), output


def run_page(page, monkeypatch, messages_may_grow=False):
    monkeypatch.setitem(sys.modules, "page", module := types.ModuleType("page"))
    for kind, block in BLOCK.findall(page.read_text("utf-8")):
        if kind == "python":
            exec(block, vars(module))
            if named := re.match(r"# (\w+\.py)", block):
                with open(named[1], "a", encoding="utf-8") as file:
                    file.write(block)
        elif kind == "pycon":
            test = doctest.DocTestParser().get_doctest(block, {}, page.name, None, 0)
            test.globs, report = vars(module), []
            failed, _ = doctest.DocTestRunner().run(test, out=report.append, clear_globs=False)
            assert not failed, "".join(report)
        elif kind == "console":
            run_console(block, messages_may_grow)
