"""Slips that keep a file from running at all, in plain words."""

import ast
import warnings
from pathlib import Path

from ._explaining import HOW_TO_USE_GIVEN

_WIDEST_LINE = 200


def _shown(error: SyntaxError, source: str) -> str:
    lines = source.split("\n")
    if not error.lineno or error.lineno > len(lines) or len(lines[error.lineno - 1]) > _WIDEST_LINE:
        return ""
    line = lines[error.lineno - 1].replace("\t", " ")
    return f"\n{line}\n{'^':>{max(error.offset or 1, 1)}}"


def syntax_error(path: Path) -> str | None:
    source = path.read_text("utf-8")
    try:
        with warnings.catch_warnings(action="ignore"):
            compile(path.read_bytes(), path.name, "exec")
    except SyntaxError as error:
        advice = "Look at this line and the one before it."
        if isinstance(error, IndentationError):
            advice = "Indent the lines of a block alike, with spaces."
        place = f"{path.name}:{error.lineno or 1}"
        plainly = f"This is a syntax error: Python cannot read the file. {advice}"
        return f"{place}: {error.msg}{_shown(error, source)}\n{plainly}"
    except ValueError as error:  # a null byte, in some versions of Python
        return f"{path.name}:1: {error}"
    except (RecursionError, MemoryError):
        return f"{path.name}:1: the code is nested too deeply for Python to read"
    return None


def bare_givens(path: Path) -> list[str]:
    """``@given`` without brackets would take the test itself for a strategy."""
    tree = ast.parse(path.read_bytes())
    functions = [node for node in tree.body if isinstance(node, ast.FunctionDef)]
    return [
        f"{path.name}:{decorator.lineno}: @given needs strategies, in brackets\n{HOW_TO_USE_GIVEN}"
        for function in functions
        for decorator in function.decorator_list
        if ast.unparse(decorator) in ("given", "hypothesis.given")
    ]
