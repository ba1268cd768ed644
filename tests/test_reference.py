"""The reference has every public name, and is what the docstrings say today."""

import doctest
import re
import sys

import griffe
import pytest
from promises.frozen import load_module
from promises.surface import public_names
from support import ROOT

reference = load_module(ROOT / "scripts/reference.py")


@pytest.fixture(scope="module")
def public_objects():
    return list(reference.public_objects(reference.load()))


def test_the_page_is_current():
    assert reference.PAGE.read_text("utf-8") == reference.page(), "run `make reference`"


def test_every_public_name_has_an_entry():
    entries = set()
    for section in reference.PAGE.read_text("utf-8").split("\n## `")[1:]:
        module, _, _ = section.partition("`")
        entries |= {f"{module}.{name}" for name in re.findall(r"(?m)^### `(\w+)`", section)}
    assert entries == {name for name, _ in public_names()}


def test_every_public_name_has_a_docstring(public_objects):
    assert [thing.path for _, _, thing in public_objects if not reference.prose(thing)] == []


def test_the_examples_under_constants_run(public_objects):
    """Python keeps no docstring for a constant, so doctest does not find these by itself."""
    dict(public_names())  # imports every module
    runner = doctest.DocTestRunner()
    for _, name, thing in public_objects:
        if isinstance(thing, griffe.Attribute) and ">>>" in reference.prose(thing):
            names = dict(vars(sys.modules[thing.module.path]))
            runner.run(
                doctest.DocTestParser().get_doctest(thing.docstring.value, names, name, None, 0)
            )
    failed, attempted = runner.summarize()
    assert failed == 0 < attempted
