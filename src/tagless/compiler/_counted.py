"""Procedures of several parameters while the code runs.

A `Counted` that compiled code makes also has an *entry*: a Python function of all its arguments.
A call uses that if it is there, and otherwise gives the arguments in turn, as any engine does.
"""

import ast
from collections.abc import Callable
from functools import cache
from types import FunctionType
from typing import TypeAlias

from ..core import Counted, Runtime, Span, Value
from ..runtime import COMPILED
from ._support import call_other
from ._syntax import call, item, load, parameters_of

Function: TypeAlias = Callable[..., Value]
"""It takes a depth first, and may return a tail call."""

globals()[COMPILED] = True  # the curried functions that are made below are values of a program


@cache
def spreader(count: int) -> Function:
    """A returned tail call has one argument. This one makes the call ``(entry, *arguments)``.

    It is written out for each count, since Python's ``*`` would recurse on the C stack.
    """
    entry, *arguments = [item(load("parts"), index) for index in range(count + 1)]
    tree = ast.Lambda(parameters_of(["depth", "parts"]), call(entry, load("depth"), *arguments))
    code = compile(ast.fix_missing_locations(ast.Expression(tree)), "<tagless>", "eval")
    function: Function = eval(code, {COMPILED: True})
    return function


def _curried(parts: tuple[Value, ...], count: int) -> Function:
    def function(_depth: int, argument: Value) -> Value:
        if len(parts) < count:
            return _curried((*parts, argument), count)
        return spreader(count), (*parts, argument)

    return function


def counted(count: int, entry: Function, name: str = "") -> Counted:
    procedure = Counted(count, _curried((entry,), count), name)
    procedure._entry = entry
    return procedure


class InTurn:
    """The calls of a value that has no entry for that many arguments."""

    def __init__(self, runtime: Runtime) -> None:
        self._step = runtime.step

    def give(
        self,
        descend: Callable[[int, Span | None], None],
        depth: int,
        function: Value,
        argument: Value,
        span: Span | None,
    ) -> Value:
        """The function that takes the next argument."""
        descend(depth + 1, span)
        result = self.give_last(function, argument, span)
        while type(result) is tuple:
            callee, operand = result
            result = callee(depth + 1, operand)
        return result

    def give_last(self, function: Value, argument: Value, span: Span | None) -> Value:
        """The result, or a tail call that is still to be made."""
        if type(function) is not FunctionType:
            return call_other(function, argument, span)
        self._step(span)
        return function, argument
