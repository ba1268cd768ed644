"""Calls in CPS. Each returns ``(function, depth, argument, continuation)`` to the trampoline."""

import ast
from collections.abc import Sequence

from ._forms import Sort
from ._functions import EmitFunctions
from ._syntax import NONE, Code, call, field, has_type, load, row


class EmitControl(EmitFunctions):
    def _inner_continuation(self, name: str, body: Code) -> Code:
        self._scope.bound.add(name)
        boxing = [self.bind(name, load(name))] if name in self._facts.boxed else []
        own = self._facts.new("then")
        definition = self._definition(own, ["_depth", name, "_k"], [boxing, body.statements])
        return Code([definition], load(own))._with(Sort.UNKNOWN, True)

    def _inner_resume(self, k: Code, value: Code) -> Code:
        statements, (continuation, result) = self._in_order([k, value])
        return Code(statements, row(continuation, NONE, result, NONE))

    def _inner_transfer(self, is_tail: bool, steps: int | None, parts: Sequence[Code]) -> Code:
        depth = load(self._scope.depth if is_tail else self._scope.deeper)
        statements, (f, *arguments, k) = self.evaluate(*parts)
        argument = arguments[0] if len(arguments) == 1 else row(*arguments)
        made = row(f, depth, argument, k)
        if steps is not None:
            return Code([statements, self._steps(steps)], made)
        other = row(k, NONE, call("call_other", f, argument, self._site()), NONE)
        value = ast.IfExp(has_type(f, "function"), made, other)
        return Code([statements, self._unknown_step(f)], value)

    def _inner_control(self, method: str, operands: Sequence[Code]) -> Code:
        statements, values = self._in_order(operands)
        return Code(
            statements, call(field(load("control"), method), load(self._scope.depth), *values)
        )
