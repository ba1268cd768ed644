"""The walls that import-linter cannot see. It looks at modules, and these tests look at names."""

import ast
from graphlib import TopologicalSorter
from importlib.util import resolve_name

import grimp
import pytest
from promises.surface import public_names
from support import ROOT

SOURCE = ROOT / "src"
FILES = [path for path in sorted(SOURCE.rglob("*.py")) if "catalogue" not in path.parts]


def package_of(path):
    return ".".join(path.parent.relative_to(SOURCE).parts)


def nodes_of(path):
    return ast.walk(ast.parse(path.read_text("utf-8")))


def imported_from_elsewhere(path):
    """The names that a file takes from our modules outside its own folder."""
    package = package_of(path)
    for node in nodes_of(path):
        if isinstance(node, ast.ImportFrom):
            module = resolve_name("." * node.level + (node.module or ""), package)
            if module.startswith("tagless") and not f"{module}.".startswith(f"{package}."):
                yield from (alias.name for alias in node.names)


@pytest.mark.parametrize("folder", ["algebras", "interpreters/_clauses"])
def test_our_features_and_clauses_use_no_door_that_a_user_cannot(folder):
    public = {name.rpartition(".")[2] for name, _ in public_names()}
    type_variables = {"M"}
    files = sorted((SOURCE / "tagless" / folder).glob("*.py"))
    used = {(path.name, name) for path in files for name in imported_from_elsewhere(path)}
    assert len(used) > 20
    assert {(file, name) for file, name in used if name not in public | type_variables} == set()


def test_only_a_users_modules_are_imported_by_name():
    def imports_by_name(path):
        words = {
            getattr(node, "id", None) or getattr(node, "attr", None) for node in nodes_of(path)
        }
        return not words.isdisjoint({"import_module", "__import__"})

    found = [path.relative_to(SOURCE).as_posix() for path in FILES if imports_by_name(path)]
    assert found == [
        "tagless/cli/_loading.py",  # a user's language
        "tagless/exercises/_forbidden.py",  # the modules that a teacher forbids
        "tagless/exercises/_properties.py",  # a teacher's subjects
        "tagless/exercises/_reaching.py",  # what a student's answer imports
    ]


def test_no_module_is_in_a_circle():
    """That includes the faces, and imports inside functions or for the type checker alone."""
    graph = grimp.build_graph("tagless", cache_dir=None)
    imports = {module: graph.find_modules_directly_imported_by(module) for module in graph.modules}
    order = list(TopologicalSorter(imports).static_order())
    assert order.index("tagless.base") < order.index("tagless.core") < order.index("tagless")


def test_no_private_module_lies_loose_at_the_top():
    assert [path.name for path in (SOURCE / "tagless").glob("_[a-z]*")] == []
