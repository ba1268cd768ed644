"""The small changes that make a mutant. They know Python's syntax, and nothing of our code."""

import ast
import copy
from collections.abc import Iterator, Sequence
from typing import TypeAlias, TypeVar

Node = TypeVar("Node", bound=ast.AST)
Function: TypeAlias = ast.FunctionDef | ast.Lambda

_COMPARISONS: dict[type[ast.cmpop], list[ast.cmpop]] = {
    ast.Lt: [ast.LtE(), ast.Gt()],
    ast.LtE: [ast.Lt(), ast.GtE()],
    ast.Gt: [ast.GtE(), ast.Lt()],
    ast.GtE: [ast.Gt(), ast.LtE()],
    ast.Eq: [ast.NotEq(), ast.LtE(), ast.GtE()],
    ast.NotEq: [ast.Eq(), ast.Lt(), ast.Gt()],
    ast.Is: [ast.IsNot(), ast.Eq()],
    ast.IsNot: [ast.Is(), ast.NotEq()],
    ast.In: [ast.NotIn()],
    ast.NotIn: [ast.In()],
}
_ARITHMETIC: dict[type[ast.operator], list[ast.operator]] = {
    ast.Add: [ast.Sub()],
    ast.Sub: [ast.Add()],
    ast.Mult: [ast.Add()],
    ast.Div: [ast.Mult(), ast.FloorDiv()],
    ast.FloorDiv: [ast.Div(), ast.Mod()],
    ast.Mod: [ast.FloorDiv()],
}


def _with(node: Node, **fields: object) -> Node:
    changed = copy.copy(node)
    for name, value in fields.items():
        setattr(changed, name, value)
    return changed


def _swapped(items: Sequence[ast.expr]) -> Iterator[list[ast.expr]]:
    for i in range(len(items) - 1):
        yield [*items[:i], items[i + 1], items[i], *items[i + 2 :]]


def _changed_statements(node: ast.stmt) -> Iterator[ast.AST]:
    match node:
        case ast.Expr() | ast.Assign() | ast.AugAssign() | ast.Raise() | ast.Break():
            yield ast.Pass()
        case ast.Continue():
            yield ast.Pass()
        case ast.If() | ast.While():
            yield _with(node, test=ast.UnaryOp(ast.Not(), node.test))
            yield _with(node, test=ast.Constant(False))
    if isinstance(node, ast.AugAssign):
        for operator in _ARITHMETIC.get(type(node.op), []):
            yield _with(node, op=operator)


def _changed_expressions(node: ast.expr, variables: Sequence[str]) -> Iterator[ast.AST]:
    match node:
        case ast.Compare(ops=comparisons):
            for i, old in enumerate(comparisons):
                for new in _COMPARISONS[type(old)]:
                    yield _with(node, ops=[*comparisons[:i], new, *comparisons[i + 1 :]])
        case ast.BinOp():
            for operator in _ARITHMETIC.get(type(node.op), []):
                yield _with(node, op=operator)
            yield _with(node, left=node.right, right=node.left)
        case ast.BoolOp():
            yield _with(node, op=ast.Or() if isinstance(node.op, ast.And) else ast.And())
            yield from node.values
        case ast.UnaryOp():
            yield node.operand
        case ast.IfExp():
            yield from (node.body, node.orelse, _with(node, body=node.orelse, orelse=node.body))
        case ast.Constant(value=bool(truth)):
            yield ast.Constant(not truth)
        case ast.Constant(value=int(number)):
            yield from (ast.Constant(number + 1), ast.Constant(number - 1))
        case ast.Call(args=arguments):
            yield from (_with(node, args=other) for other in _swapped(arguments))
            yield from (each for each in arguments if not isinstance(each, ast.Starred))
        case ast.Tuple(ctx=ast.Load()) | ast.List(ctx=ast.Load()):
            yield from (_with(node, elts=other) for other in _swapped(node.elts))
        case ast.Name(id=name, ctx=ast.Load()) if name in variables:
            yield from (_with(node, id=other) for other in variables if other != name)


def replacements(node: ast.AST, variables: Sequence[str]) -> Iterator[ast.AST]:
    """What might have been written for ``node`` by mistake, with ``variables`` in scope."""
    if isinstance(node, ast.stmt):
        yield from _changed_statements(node)
    elif isinstance(node, ast.expr):
        yield from _changed_expressions(node, variables)
