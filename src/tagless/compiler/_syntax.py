"""The compiler's carrier, and short ways to build Python's syntax trees."""

import ast
import sys
from collections.abc import Sequence
from typing import Any, TypeAlias, final

from ._forms import Sort

Statements: TypeAlias = "ast.stmt | Sequence[Statements]"

NONE = ast.Constant(None)


@final
class Code:
    """Statements to run, and then an expression for the value. Statements may nest in lists."""

    __slots__ = ("_height", "_is_steady", "_sort", "statements", "value")

    def __init__(self, statements: Sequence[Statements], value: ast.expr) -> None:
        self.statements = [part for part in statements if part]
        self.value = value
        self._sort = Sort.UNKNOWN
        self._is_steady = type(value) is ast.Constant
        """Whether the value may be written twice, or later, or not at all."""
        self._height = 0

    def _with(self, sort: Sort, is_steady: bool = False) -> "Code":
        self._sort, self._is_steady = sort, is_steady or self._is_steady
        return self

    def _after(self, *statements: Statements) -> "Code":
        code = Code([*statements, self.statements], self.value)
        code._height = self._height
        return code._with(self._sort, self._is_steady)

    def block(self, *more: Statements) -> list[ast.stmt]:
        """The statements as a flat list, followed by ``more``."""
        return flat([self.statements, *more])


GONE = ast.Constant(...)
"""The value of code that ends in ``return`` or ``continue``."""


def flat(statements: Statements) -> list[ast.stmt]:
    found, pending = [], [statements]
    while pending:
        part = pending.pop()
        if isinstance(part, ast.stmt):
            found.append(part)
        else:
            pending += reversed(part)
    return found


def load(name: str) -> ast.expr:
    return ast.Name(str(name), ast.Load())


def store(name: str, value: ast.expr) -> ast.stmt:
    return ast.Assign([ast.Name(str(name), ast.Store())], value)


def store_all(names: Sequence[str], value: ast.expr) -> ast.stmt:
    return ast.Assign(
        [ast.Tuple([ast.Name(str(n), ast.Store()) for n in names], ast.Store())], value
    )


def call(function: ast.expr | str, *arguments: ast.expr) -> ast.expr:
    return ast.Call(load(function) if isinstance(function, str) else function, [*arguments], [])


def row(*items: ast.expr) -> ast.expr:
    return ast.Tuple([*items], ast.Load())


def field(owner: ast.expr, name: str) -> ast.expr:
    return ast.Attribute(owner, name, ast.Load())


def item(owner: ast.expr, index: int) -> ast.expr:
    return ast.Subscript(owner, ast.Constant(index), ast.Load())


def is_(left: ast.expr, right: ast.expr) -> ast.expr:
    if isinstance(left, ast.Constant | ast.BinOp):  # CPython warns of `1 is x`, also after folding
        left = item(row(left, load("NIL")), 0)
    return ast.Compare(left, [ast.Is()], [right])


def has_type(value: ast.expr, type_name: str) -> ast.expr:
    return is_(call("type", value), load(type_name))


def parameters_of(names: Sequence[str]) -> ast.arguments:
    return ast.arguments([], [ast.arg(str(name)) for name in names], None, [], [], None, [])


def function_definition(name: str, parameters: Sequence[str], body: list[ast.stmt]) -> ast.stmt:
    newer: dict[str, Any] = {"type_params": []} if sys.version_info >= (3, 12) else {}
    return ast.FunctionDef(str(name), parameters_of(parameters), body, [], None, None, **newer)
