"""The usual case of each primitive of `Objects` that runs often, written out as ``car`` is.

Each gets the operands' expressions, and gives tests and the value if they pass. The first operand
is known to have the right type by then. The others are literals.
"""

import ast
from collections.abc import Callable
from typing import NamedTuple, TypeAlias

from ._syntax import call, field, is_not, load, named

NewName: TypeAlias = Callable[[], str]


class Shortcut(NamedTuple):
    tests: list[ast.expr]
    value: ast.expr


def _has(table: ast.expr, name: ast.expr) -> ast.expr:
    return ast.Compare(name, [ast.In()], [table])


def _takes(function: ast.expr, count: ast.expr) -> ast.expr:
    return ast.Compare(field(function, "count"), [ast.Eq()], [count])


def _code(_: NewName, callee: ast.expr, count: ast.expr) -> Shortcut:
    return Shortcut([_takes(callee, count)], field(callee, "_code"))


def _receiver(_: NewName, callee: ast.expr) -> Shortcut:
    return Shortcut([], field(callee, "_receiver"))


def _box_for(_: NewName, target: ast.expr, name: ast.expr) -> Shortcut:
    boxes = field(target, "_boxes")
    return Shortcut([_has(boxes, name)], ast.Subscript(boxes, name, ast.Load()))


def _get(new: NewName, target: ast.expr, name: ast.expr) -> Shortcut:
    tests, box = _box_for(new, target, name)
    first, contents = named(field(box, "value"), new)
    is_as_it_was = is_not(call("type", contents), load("tuple"))  # a box unwraps the host's tuple
    return Shortcut([*tests, is_not(first, load("UNSET")), is_as_it_was], contents)


def _sent_receiver(_: NewName, target: ast.expr, name: ast.expr) -> Shortcut:
    return Shortcut([ast.Compare(name, [ast.NotIn()], [field(target, "_boxes")])], target)


def _sent_code(new: NewName, target: ast.expr, name: ast.expr, count: ast.expr) -> Shortcut:
    tests, _ = _sent_receiver(new, target, name)
    found = call(field(field(field(target, "of"), "methods"), "get"), name)
    first, method = named(found, new)
    return Shortcut([*tests, first, _takes(method, count)], field(method, "_code"))


# By name. Only a primitive that is known to be ours is looked up here.
ON_FUNCTIONS: dict[str, Callable[..., Shortcut]] = {"#%code": _code, "#%receiver": _receiver}
ON_INSTANCES: dict[str, Callable[..., Shortcut]] = {
    "#%member-box": _box_for,
    "#%get-member": _get,
    "#%sent-receiver": _sent_receiver,
    "#%sent-code": _sent_code,
}
"""Each of these fails on anything but an instance."""
