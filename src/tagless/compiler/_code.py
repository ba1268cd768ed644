"""The compiler's carrier."""

import ast
from collections.abc import Sequence
from typing import final

from ._call_sites import CallSite
from ._sorts import Sort
from ._syntax import NONE, Statements, flat, load

GONE = ast.Constant(...)
"""The value of code that ends in ``return`` or ``continue``."""

_UNKNOWN = Sort.UNKNOWN  # a member of an enum is slow to fetch


@final
class Code:
    """Python statements to run, and then an expression for the value.

    It is what the methods of `PythonCompiler` take and give. Statements may nest in lists, so
    joining two pieces copies nothing. The value may have an effect: use it once, right after the
    statements, or pass the code through `PythonCompiler.evaluate`.

    >>> import ast
    >>> code = Code([ast.parse("x = 1").body], ast.Name("x", ast.Load()))
    >>> [ast.unparse(statement) for statement in code.block(ast.Return(code.value))]
    ['x = 1', 'return x']
    """

    __slots__ = ("_height", "_is_steady", "_leaves", "_sort", "_truth", "statements", "value")

    def __init__(self, statements: Sequence[Statements], value: ast.expr) -> None:
        self.statements = list(filter(None, statements)) if statements else []
        """Statements and nested lists of them. `block` gives them flat."""
        self.value = value
        """The expression that has the value, once the statements have run."""
        self._sort = _UNKNOWN
        self._is_steady = type(value) is ast.Constant
        """Whether the value may be written twice, or later, or not at all."""
        self._height = 0
        """How deep the expression nests."""
        self._leaves = False
        """Whether the statements end in a jump, so that nothing after them runs."""
        self._truth: CallSite | None = None
        """The call that the value is, if that may be of a language's idea of truth."""

    def block(self, *more: Statements) -> list[ast.stmt]:
        """The statements as a flat list, followed by ``more``."""
        return flat([self.statements, *more])

    def _with(self, sort: Sort, *, is_steady: bool = False) -> "Code":
        """Note what is known about the value of code that was just made."""
        self._sort = sort
        self._is_steady = self._is_steady or is_steady
        return self

    def _as(self, value: ast.expr) -> "Code":
        """The same operand, once its statements have run and ``value`` stands for it."""
        return Code([], value)._with(self._sort)

    def _for_effect(self) -> Statements:
        if self._is_steady or isinstance(self.value, ast.Name):
            return self.statements
        return [self.statements, ast.Expr(self.value)]

    def _after(self, *statements: Statements) -> "Code":
        code = Code([*statements, self.statements], self.value)
        code._height = self._height
        code._leaves = self._leaves
        code._truth = self._truth
        return code._with(self._sort, is_steady=self._is_steady)


def leaving(statements: Statements) -> Code:
    """Code that ends in a jump."""
    code = Code([statements], NONE)
    code._leaves = True
    return code


def held_in(name: str, statements: Sequence[Statements], sort: Sort = Sort.UNKNOWN) -> Code:
    """Code that leaves its value in a Python variable, which does not change afterwards."""
    return Code(statements, load(name))._with(sort, is_steady=True)
