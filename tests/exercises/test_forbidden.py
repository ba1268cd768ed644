"""What an answer may not use."""

import sys

import pytest

from tagless.exercises._forbidden import trespasses
from tagless.exercises._manifest import task_in

GIVEN = """
from tagless.monads import StateT as Ours
class Base(Ours): ...
"""


@pytest.fixture
def objections(tmp_path, monkeypatch):
    (tmp_path / "handed.py").write_text(GIVEN)
    (tmp_path / "subjects.py").write_text("RIGHT = {'a': 1}\nBROKEN = {'b': 2}\nnames = []")
    monkeypatch.syspath_prepend(tmp_path)

    def objections(source, *forbidden, kind="extension"):
        manifest = {"kind": kind, "forbidden": list(forbidden)}
        task = task_in(manifest, "x", ["answer.py"], {"handed.py": "", "test_it.py": ""}, None)
        (tmp_path / "answer.py").write_text(source)
        return trespasses(tmp_path / "answer.py", task, ["reference.py"])

    yield objections
    for name in "handed", "subjects":
        sys.modules.pop(name, None)


@pytest.mark.parametrize("entry", ["StateT", "tagless.monads.StateT"])
@pytest.mark.parametrize(
    "source",
    [
        "pass\nfrom tagless.monads import StateT as S",
        "import tagless.monads as m\nclass Mine(m.StateT): ...",
        "import tagless\nx = tagless.monads.StateT[int]",
        "from tagless import monads\nx = monads.StateT",
        "from tagless.monads import *\nclass Mine(StateT): ...",
        "def f():\n    from tagless.monads._state import StateT",
        "pass\nfrom tagless.monads._state import _StateLayer",
        "pass\nfrom handed import Ours",
        "import handed\nx = handed.Ours",
        "from handed import Base\nx = Base.__mro__[1]",
        "from tagless import monads\nx = getattr(monads, 'State' + 'T')",
        "from tagless import monads\nx = vars(monads)",
        "from tagless import monads\nx = monads.__dict__",
        "from tagless import monads\nm = monads",
        "pass\nfrom importlib import import_module",
        "pass\nx = __import__('tagless.monads')",
        "import sys\nx = sys.modules['tagless.monads']",
        "import os\nx = os.sys.modules",
        "import builtins\nbuiltins.exec('')",
        "pass\neval = eval",
        "class A:\n    def eval(self): return eval('1')",
        "from handed import Base\nx = getattr(Base.bind, '__globals__')",
    ],
)
def test_a_forbidden_name_is_refused_by_any_road(objections, source, entry):
    assert objections(source, entry)[0].startswith("answer.py:2: `")


@pytest.mark.parametrize(
    "source",
    [
        "class StateT: ...\nx = StateT()",
        "from tagless.monads import *\nx = Kind1",
        "import tagless.monads\nx = tagless.monads.Transformer",
        "from handed import Base\nclass Mine(Base): ...",
        "def eval(term): return eval(term)",
        "def f(compile, code): return compile(code)",
        "import re\nx = re.compile('StateT')",
        "def f(self, name): return getattr(self, name), self.eval(), self.StateT",
        "import sys\nsys.setrecursionlimit(9)",
        "from dataclasses import dataclass\nimport no_such_module",
    ],
)
def test_honest_code_is_left_alone(objections, source):
    assert objections(source, "StateT", "eval") == []


@pytest.mark.parametrize(
    ("source", "entry"),
    [
        ("import tagless.calculus", "tagless.calculus"),
        ("from tagless import calculus", "tagless.calculus"),
        ("from tagless import evaluate", "tagless.embedding"),
        ("from itertools import chain", "itertools"),
        ("x = sorted([])", "sorted"),
    ],
)
def test_a_module_or_a_builtin_can_be_forbidden(objections, source, entry):
    assert objections(source, entry)[0].endswith("is off limits in this exercise")


@pytest.mark.parametrize(
    "source", ["import reference", "from test_it import oracle", "__import__('reference')"]
)
def test_the_tests_modules_are_always_off_limits(objections, source):
    assert "belongs to the tests" in objections(source)[0]


def test_an_exercise_that_forbids_nothing_allows_the_rest(objections):
    assert objections("import importlib\nx = eval('1').__class__.__mro__") == []


@pytest.mark.parametrize(
    "source",
    [
        "from tagless.testing import check_monad as c",
        "import tagless.testing as t; t.monad_laws",
        "from tagless.testing import *; BROKEN_MONADS",
        "from subjects import *; RIGHT",
        "import subjects; subjects.BROKEN",
        "import inspect",
        "from os import environ",
        "open('count')",
        "def test(subject): subject.get.__self__",
        "def test(request): request.config.pluginmanager",
    ],
)
def test_a_property_has_no_checker_and_no_introspection(objections, source):
    assert "off limits" in objections(source, kind="properties")[0]


def test_a_property_may_use_the_generators(objections):
    source = "from tagless.testing import terms\nfrom subjects import names\nLEFT, RIGHT = 0, 1"
    source += "\nimport pytest\nwith pytest.raises(KeyError): ..."
    assert objections(source, kind="properties") == []
