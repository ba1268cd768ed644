"""What mypy and pyright accept and reject, with no plugin."""

import json
import re
import sys
from pathlib import Path

import pytest
from pages import BLOCK
from support import ROOT, python

MISTAKES = """\
from typing import TypeVar

from tagless import Builder
from tagless.algebras import Numbers
from tagless.core import Environment, Store
from tagless.interpreters import AEEvaluator, BCFAEEvaluator, EvalBoxes, FAEEvaluator
from tagless.languages import FAE
from tagless.monads import Do, Identity, IdentityK, Reader, ReaderT, State, StateK, do, perform

T = TypeVar("T")
reader, state = Reader[Environment](), State[Store]()
stack = ReaderT[Environment, StateK[Store, IdentityK]](state)


def program(g: FAE[T]) -> T:
    return g.fun("x", g.var("x"))


def outside_its_language(g: FAE[T]) -> object:
    return g.letcc("k", g.num(1))  # rejected


def operator_outside_its_language(g: FAE[T]) -> object:
    return Builder(g).fun(lambda x: x * 2)  # rejected


class HalfDone(Numbers[int]):
    def num(self, value: int) -> int:
        return value


class Stateless(EvalBoxes[IdentityK]):
    pass


@do(state)
def mixed() -> Do[StateK[Store, IdentityK], int]:
    yield from perform(reader.ask())  # rejected
    store = yield from perform(state.get())
    return store  # rejected


program(FAEEvaluator(reader))
BCFAEEvaluator(stack, stack.lift_state(state))
program(AEEvaluator(Identity()))  # rejected
HalfDone()  # rejected
Stateless(Identity())  # rejected
BCFAEEvaluator(reader, reader)  # rejected
BCFAEEvaluator(stack, state)  # rejected
state.bind(reader.ask(), state.unit)  # rejected
"""
CHECKED_PAGES = [
    "README.md",
    *(f"docs/{page}.md" for page in ("tutorial", "extending", "values", "readers", "engines")),
    *(
        f"docs/{page}.md"
        for page in ("from-nothing", "notation", "statements", "objects", "patterns", "racket")
    ),
]
REJECTED = {n for n, line in enumerate(MISTAKES.splitlines(), 1) if line.endswith("# rejected")}


def mypy(folder):
    files = [folder, ROOT / "examples"]
    report = python("-m", "mypy", "--strict", "--config-file=", *files, cwd=folder).stdout
    return {(name, int(line)) for name, line in re.findall(r"(\w+)\.py:(\d+): error", report)}


def pyright(folder):
    # Python finds a script's neighbours by itself. Pyright must be told where they are.
    settings = {"typeCheckingMode": "standard", "extraPaths": [str(ROOT / "examples/lox")]}
    (folder / "pyrightconfig.json").write_text(json.dumps(settings))
    options = ["--outputjson", "--pythonpath", sys.executable]
    report = python("-m", "basedpyright", *options, folder, ROOT / "examples", cwd=folder).stdout
    return {
        (re.findall(r"(\w+)\.py", found["file"])[-1], found["range"]["start"]["line"] + 1)
        for found in json.loads(report)["generalDiagnostics"]
        if found["severity"] == "error"
    }


@pytest.mark.parametrize("checker", [mypy, pyright])
def test_the_examples_are_accepted_and_each_mistake_is_rejected(checker, tmp_path):
    (tmp_path / "mistakes.py").write_text(MISTAKES)
    for page in CHECKED_PAGES:
        blocks = BLOCK.findall((ROOT / page).read_text("utf-8"))
        code = "\n".join(block for kind, block in blocks if kind == "python")
        (tmp_path / f"page_{Path(page).stem.replace('-', '_')}.py").write_text(code, "utf-8")
    assert checker(tmp_path) == {("mistakes", line) for line in REJECTED}
