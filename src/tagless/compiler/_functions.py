"""Functions and calls in direct style.

Every function takes the depth of its call first. A tail call that cannot be a loop or a plain call
is returned as a tuple ``(function, argument)``, which the nearest waiting caller then makes.
"""

import ast
from collections.abc import Sequence

from ._base import Emitting
from ._code import GONE, Code, held_in
from ._facts import Routine
from ._sorts import Sort
from ._syntax import (
    NONE,
    Statements,
    call,
    flat,
    has_type,
    item,
    load,
    parameters_of,
    row,
    store,
    store_all,
)


class EmitFunctions(Emitting):
    def _depth_check(self) -> Statements:
        """Before the first call on a path that is not a tail call."""
        scope = self._scope
        if scope.deeper in self._established:
            return []
        self._established[scope.deeper] = Sort.NUMBER
        deeper = load(scope.deeper)
        is_far = ast.Compare(deeper, [ast.Gt()], [load("checked")])
        return [
            store(scope.deeper, ast.BinOp(load(scope.depth), ast.Add(), ast.Constant(1))),
            ast.If(is_far, [ast.Expr(call("descend", deeper, self._site()))], []),
        ]

    def _callee_depth(self, is_tail: bool) -> ast.expr:
        return load(self._scope.depth if is_tail else self._scope.deeper)

    def _inner_procedure(self, routine: Routine, parameters: Sequence[str], body: Code) -> Code:
        self._scope.bound.update(parameters)
        prologue: list[ast.stmt] = []
        if routine.is_serious and len(routine.parameters) != 1:
            packed = self.temporary()  # the trampoline passes just one argument
            prologue.append(store_all(routine.parameters, load(packed)))
            continuation = parameters[-1]
            parameters = [packed, continuation]
        if not routine.is_outlined:  # an outlined part is handed the boxes themselves
            prologue += self._boxing(routine.parameters)
        block: Statements = [prologue, body.statements]
        if routine.loops:
            block = ast.While(ast.Constant(True), flat(block), [])
        if self._scope.chain:
            block = [store(self._scope.chain.last, NONE), block]
        name = self.temporary() if routine.name in self._facts.boxed else routine.name
        return held_in(name, [self._definition(name, [self._scope.depth, *parameters], block)])

    def _finish(self, statements: Statements, first_call: ast.expr) -> Code:
        """Make the tail calls that a call returns, until there is a value."""
        name = self.temporary()
        result = load(name)
        function, argument = item(result, 0), item(result, 1)
        again = call(function, load(self._scope.deeper), argument)
        loop = ast.While(has_type(result, "tuple"), [store(name, again)], [])
        return held_in(name, [statements, store(name, first_call), loop])

    def _inner_step(self) -> Code:
        return Code([self._steps(1)], NONE)

    def _unknown_step(self, function: ast.expr) -> Statements:
        """Count a call, unless it turns out to be one of the host's functions."""
        counted = self._steps(1)
        return [ast.If(has_type(function, "function"), counted, [])] if counted else []

    def app(self, function: Code, argument: Code, /) -> Code:
        """Call a value that may be any function, one of the host's, or no function at all."""
        statements, (f, x) = self.evaluate(function, argument)
        statements.append(self._unknown_step(f))
        other = call("call_other", f, x, self._site())
        if isinstance(f, ast.Constant):  # CPython warns of calling a literal
            return Code(statements, other)
        is_compiled = has_type(f, "function")
        if self._is_tail:
            return Code(statements, ast.IfExp(is_compiled, row(f, x), other))
        made = call(f, load(self._scope.deeper), x)
        return self._finish(statements, ast.IfExp(is_compiled, made, other))

    def _inner_direct(
        self, routine: Routine, name: str, steps: int, operands: Sequence[Code]
    ) -> Code:
        caller = self._scope.routine
        function = self._read(name).value
        counted = self._steps(steps)
        bounces = self._is_tail and routine in caller.bounces_to
        if counted or bounces:  # something comes between the operands and the call
            statements, values = self.evaluate(*operands)
        else:
            statements, values = self._in_order(operands)
        statements.append(counted)
        if self._is_tail and routine is caller and routine.loops:
            return Code([statements, rebound(routine.parameters, values), ast.Continue()], GONE)
        if bounces:
            return Code(statements, _bounce(function, values))
        made = call(function, self._callee_depth(self._is_tail), *values)
        sort = self._facts.sort_of(routine)
        if routine.may_bounce and not self._is_tail:
            return self._finish(statements, made)._with(sort)
        return Code(statements, made)._with(sort)


def _bounce(function: ast.expr, arguments: Sequence[ast.expr]) -> ast.expr:
    """A tail call to return. It has room for one argument, so a lambda holds any other number."""
    if len(arguments) == 1:
        return row(function, arguments[0])
    later = ast.Lambda(parameters_of(["depth", "_"]), call(function, load("depth"), *arguments))
    return row(later, NONE)


def rebound(parameters: Sequence[str], values: Sequence[ast.expr]) -> Statements:
    """Give the parameters their values for the next round of a loop, all at once."""
    changed: dict[str, ast.expr] = {}
    for parameter, value in zip(parameters, values, strict=True):
        if not (isinstance(value, ast.Name) and value.id == parameter):
            changed[parameter] = value
    if len(changed) > 1:
        return store_all(list(changed), row(*changed.values()))
    return [store(parameter, value) for parameter, value in changed.items()]
