import ast
from importlib import import_module
from importlib.util import resolve_name
from pathlib import Path

import pytest

from tagless import interpreters

PACKAGE = "tagless.interpreters._clauses"
FILES = sorted(Path(interpreters.__file__).with_name("_clauses").glob("*.py"))


@pytest.mark.parametrize("file", FILES, ids=lambda file: file.name)
def test_our_clauses_import_only_public_names(file):
    for node in ast.walk(ast.parse(file.read_text())):
        if not isinstance(node, ast.ImportFrom):
            continue
        source = resolve_name("." * node.level + (node.module or ""), PACKAGE)
        if not source.startswith("tagless") or source.startswith(PACKAGE):
            continue
        face = import_module(source.replace("interpreters._base", "interpreters"))
        assert {alias.name for alias in node.names} <= set(face.__all__)
