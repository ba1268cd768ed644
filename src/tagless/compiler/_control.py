"""Calls in CPS. Each returns ``(function, depth, argument, continuation)`` to the trampoline."""

import ast
from collections.abc import Sequence

from ._code import Code, held_in
from ._functions import EmitFunctions
from ._syntax import NONE, Statements, call, field, has_type, load, row


def _resuming(continuation: ast.expr, value: ast.expr) -> ast.expr:
    """A continuation knows its own depth, and needs no continuation."""
    return row(continuation, NONE, value, NONE)


class EmitControl(EmitFunctions):
    def _inner_continuation(self, name: str, body: Code) -> Code:
        self._scope.bound.add(name)
        block: Statements = [self._boxing([name]), body.statements]
        function = self._facts.new("then")
        return held_in(function, [self._definition(function, ["_depth", name, "_k"], block)])

    def _inner_resume(self, k: Code, value: Code) -> Code:
        statements, (continuation, result) = self._in_order([k, value])
        return Code(statements, _resuming(continuation, result))

    def _inner_transfer(self, is_tail: bool, steps: int | None, parts: Sequence[Code]) -> Code:
        statements, (f, *arguments, k) = self.evaluate(*parts)
        argument = arguments[0] if len(arguments) == 1 else row(*arguments)
        made = row(f, self._callee_depth(is_tail), argument, k)
        if steps is not None:  # the function is a known one
            return Code([statements, self._steps(steps)], made)
        other = _resuming(k, call("call_other", f, argument, self._site()))
        value = ast.IfExp(has_type(f, "function"), made, other)
        return Code([statements, self._unknown_step(f)], value)

    def _inner_control(self, method: str, operands: Sequence[Code]) -> Code:
        statements, values = self._in_order(operands)
        function = field(load("control"), method)
        return Code(statements, call(function, load(self._scope.depth), *values))
