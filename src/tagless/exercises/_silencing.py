"""The ways to make mypy look away, which an answer may not use."""

import ast
import re
import tokenize
from collections.abc import Iterator
from pathlib import Path

_SILENCERS = {"Any", "cast", "no_type_check", "TYPE_CHECKING", "MYPY"}
_DIRECTIVE = re.compile(r"#\s*(type\s*:|mypy\s*:)")


def _words(node: ast.AST) -> list[str]:
    """The names that ``node`` uses, even by ``import *`` or in a quoted annotation."""
    match node:
        case ast.Name(id=word) | ast.Attribute(attr=word) | ast.alias(name=word):
            return [word]
        case ast.ImportFrom(module="typing" | "typing_extensions", names=[ast.alias(name="*")]):
            return ["Any"]
        case (
            ast.arg(annotation=ast.expr() as hint)
            | ast.AnnAssign(annotation=hint)
            | ast.FunctionDef(returns=ast.expr() as hint)
        ):
            quoted = (part.value for part in ast.walk(hint) if isinstance(part, ast.Constant))
            return [word for text in quoted for word in re.findall(r"\w+", str(text))]
    return []


def silencers(path: Path) -> Iterator[str]:
    """Those in this file, each with its line."""
    tree = ast.parse(path.read_bytes(), path.name)
    with path.open("rb") as file:
        for token in tokenize.tokenize(file.readline):
            if token.type == tokenize.COMMENT and _DIRECTIVE.search(token.string):
                line, _ = token.start
                yield f"{path.name}:{line}: `{token.string}` silences mypy"
    for node in ast.walk(tree):
        place = f"{path.name}:{getattr(node, 'lineno', 1)}"
        for word in _words(node):
            if word in _SILENCERS:
                yield f"{place}: `{word}` silences mypy"
