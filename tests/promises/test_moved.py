"""A pickle names modules. Those of a release open, although the modules have moved."""

import operator
import pickle
import sys
from pathlib import Path

import pytest
from promises.frozen import load_module
from support import python

from tagless import evaluate, reify
from tagless.algebras import Floats
from tagless.core import ANY, NUMBER, Builtin, Demand, ValueKind, signature
from tagless.languages import Full
from tagless.primitives import BUILTINS

MOVED = Path(__file__).parent / "moved"


def test_terms_with_values_kinds_and_functions_of_ours(monkeypatch):
    module = load_module(MOVED / "moved_terms.py")
    monkeypatch.setitem(sys.modules, "moved_terms", module)
    opened = pickle.loads((MOVED / "0ea83a6.pickle").read_bytes())
    assert opened == module.terms()
    assert evaluate(opened["primitive"]) == "3"


def test_a_name_that_was_never_there_is_not_found():
    with pytest.raises(AttributeError, match="Nonsense"):
        pickle.loads(b"ctagless.core._values\nNonsense\n.")


def test_bundled_primitives_open_as_themselves():
    for primitive in (*BUILTINS.values(), *signature(Floats).primitives.values()):
        assert pickle.loads(pickle.dumps(primitive)) is primitive


def test_a_users_builtin_is_not_taken_for_ours_of_that_name():
    lazy = NUMBER._replace(demand=Demand.EVERYTHING)
    own = Builtin("+", [NUMBER, NUMBER], operator.sub, last=lazy, total=True, binary=operator.sub)
    term = reify(lambda g: g.prim(own, [g.num(5), g.num(3)]), Full)
    opened = pickle.loads(pickle.dumps(term))
    assert evaluate(opened) == 2
    assert vars(opened.args[0]) == vars(own)


def test_a_kind_that_was_made_from_ours_can_be_stored():
    own = Builtin("first", [ANY._replace(demand=Demand.NOTHING)], abs, last=ValueKind(int, "whole"))
    opened = pickle.loads(pickle.dumps(own))
    assert opened.operands == own.operands
    assert [opened.kinds(1)[0].accepts(value) for value in (1, "1")] == [True, False]


@pytest.mark.parametrize(
    ("module", "name"),
    [
        ("core._kinds", "belongs_to"),
        ("core._foreign", "Unfinished"),
        ("core._values", "ClosureRecord"),
        ("core._builtin", "load_library"),
        ("_lowering._bridge", "load_site"),
        ("_dialogue", "Finished"),
        ("machines._collectors", "SemiSpace"),
        ("syntax._sexp", "IncompleteInput"),
    ],
)
def test_a_former_name_is_found_before_anything_is_imported(module, name):
    stored = f"ctagless.{module}\n{name}\n.".encode()
    assert (
        python("-c", f"import pickle; print(pickle.loads({stored}).__name__)").stdout == f"{name}\n"
    )
