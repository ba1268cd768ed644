"""Short ways to build Python's syntax trees.

Names go through ``str``, since `compile` refuses the subclasses of it that `resolve` makes.
"""

import ast
import sys
from collections.abc import Callable, Sequence
from functools import cache
from typing import TypeAlias

Statements: TypeAlias = "ast.stmt | Sequence[Statements]"

NONE = ast.Constant(None)
_LOAD, _STORE, _IS = ast.Load(), ast.Store(), ast.Is()


def flat(statements: Statements) -> list[ast.stmt]:
    found: list[ast.stmt] = []
    pending = [statements]
    while pending:
        part = pending.pop()
        if type(part) is list:
            pending += part[::-1]
        elif isinstance(part, ast.stmt):
            found.append(part)
        else:
            pending += reversed(part)
    return found


def load(name: str) -> ast.expr:
    return ast.Name(str(name), _LOAD)


def store(name: str, value: ast.expr) -> ast.stmt:
    return ast.Assign([ast.Name(str(name), _STORE)], value)


def store_all(names: Sequence[str], value: ast.expr) -> ast.stmt:
    targets: list[ast.expr] = [ast.Name(str(name), _STORE) for name in names]
    return ast.Assign([ast.Tuple(targets, _STORE)], value)


def store_field(owner: str, name: str, value: ast.expr) -> ast.stmt:
    return ast.Assign([ast.Attribute(load(owner), name, ast.Store())], value)


def blank_pair() -> ast.expr:
    """Making one and setting its fields takes far less time than calling the class."""
    return call("next", load("blank_pairs"))


def call(function: ast.expr | str, *arguments: ast.expr) -> ast.expr:
    return ast.Call(load(function) if isinstance(function, str) else function, [*arguments], [])


def row(*items: ast.expr) -> ast.expr:
    return ast.Tuple([*items], _LOAD)


def field(owner: ast.expr, name: str) -> ast.expr:
    return ast.Attribute(owner, name, _LOAD)


def item(owner: ast.expr, index: int) -> ast.expr:
    return ast.Subscript(owner, ast.Constant(index), _LOAD)


def is_(left: ast.expr, right: ast.expr) -> ast.expr:
    if isinstance(left, ast.Constant | ast.BinOp):  # CPython warns of `1 is x`, also after folding
        left = item(row(left, load("NIL")), 0)
    return ast.Compare(left, [ast.Is()], [right])


@cache
def _builtin(name: str) -> ast.expr:
    """One node for all the uses of a name that the engine provides."""
    return ast.Name(name, _LOAD, lineno=1, col_offset=0)


def has_type(value: ast.expr, type_name: str) -> ast.expr:
    return ast.Compare(call(_builtin("type"), value), [_IS], [_builtin(type_name)])


def has_type_in(value: ast.expr, types: str) -> ast.expr:
    return ast.Compare(call("type", value), [ast.In()], [load(types)])


def is_counted(value: ast.expr, count: int) -> ast.expr:
    has_count = ast.Compare(field(value, "count"), [ast.Eq()], [ast.Constant(count)])
    return all_of(has_type(value, "Counted"), has_count)


def is_not(left: ast.expr, right: ast.expr) -> ast.expr:
    return ast.Compare(left, [ast.IsNot()], [right])


def is_none(value: ast.expr) -> bool:
    return isinstance(value, ast.Constant) and value.value is None


def named(value: ast.expr, new_name: Callable[[], str]) -> tuple[ast.expr, ast.expr]:
    """An expression for the first use of ``value``, and one for the later ones."""
    if isinstance(value, ast.Name):
        return value, value
    name = new_name()
    return ast.NamedExpr(ast.Name(name, _STORE), value), load(name)


def all_of(*tests: ast.expr) -> ast.expr:
    return tests[0] if len(tests) == 1 else ast.BoolOp(ast.And(), list(tests))


def either(*tests: ast.expr) -> ast.expr:
    return ast.BoolOp(ast.Or(), list(tests))


def negated(test: ast.expr) -> ast.expr:
    return ast.UnaryOp(ast.Not(), test)


def parameters_of(names: Sequence[str]) -> ast.arguments:
    args = [ast.arg(str(name)) for name in names]
    return ast.arguments(posonlyargs=[], args=args, kwonlyargs=[], kw_defaults=[], defaults=[])


def function_definition(name: str, parameters: Sequence[str], body: list[ast.stmt]) -> ast.stmt:
    arguments = parameters_of(parameters)
    if sys.version_info >= (3, 12):
        return ast.FunctionDef(str(name), arguments, body, decorator_list=[], type_params=[])
    return ast.FunctionDef(str(name), arguments, body, decorator_list=[])
