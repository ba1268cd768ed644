"""Functions and calls in direct style.

Every function takes the depth of its call first. A tail call that cannot be a loop or a plain call
is returned as a tuple ``(function, argument)``, which the nearest waiting caller then makes.
"""

import ast
from collections.abc import Sequence

from ._base import Emitting
from ._forms import Routine, Sort
from ._syntax import (
    GONE,
    NONE,
    Code,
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
        self._established[scope.deeper] = None
        deeper = load(scope.deeper)
        is_far = ast.Compare(deeper, [ast.Gt()], [load("checked")])
        return [
            store(scope.deeper, ast.BinOp(load(scope.depth), ast.Add(), ast.Constant(1))),
            ast.If(is_far, [ast.Expr(call("descend", deeper, self._site()))], []),
        ]

    def _inner_procedure(self, routine: Routine, parameters: Sequence[str], body: Code) -> Code:
        scope, facts, prologue = self._scope, self._facts, list[ast.stmt]()
        scope.bound.update(parameters)
        if routine.is_serious and len(routine.parameters) != 1:
            packed = self.temporary()
            prologue.append(store_all(routine.parameters, load(packed)))
            parameters = [packed, parameters[-1]]
        if not routine.is_outlined:
            prologue += [self.bind(p, load(p)) for p in routine.parameters if p in facts.boxed]
        block: Statements = [prologue, body.statements]
        if routine.loops:
            block = ast.While(ast.Constant(True), flat(block), [])
        name = self.temporary() if routine.name in facts.boxed else routine.name
        definition = self._definition(name, [scope.depth, *parameters], block)
        return Code([definition], load(name))._with(Sort.UNKNOWN, True)

    def _finish(self, statements: Statements, first: ast.expr) -> Code:
        """Make the tail calls that a call returns, until there is a value."""
        name = self.temporary()
        result = load(name)
        again = call(item(result, 0), load(self._scope.deeper), item(result, 1))
        loop = ast.While(has_type(result, "tuple"), [store(name, again)], [])
        return Code([statements, store(name, first), loop], result)._with(Sort.UNKNOWN, True)

    def _unknown_step(self, function: ast.expr) -> Statements:
        counted = self._steps(1)
        return [ast.If(has_type(function, "function"), counted, [])] if counted else []

    def app(self, function: Code, argument: Code, /) -> Code:
        statements, (f, x) = self.evaluate(function, argument)
        statements.append(self._unknown_step(f))
        if isinstance(f, ast.Constant):  # CPython warns of calling a literal
            return Code(statements, call("call_other", f, x, self._site()))
        made = row(f, x) if self._is_tail else call(f, load(self._scope.deeper), x)
        value = ast.IfExp(has_type(f, "function"), made, call("call_other", f, x, self._site()))
        return Code(statements, value) if self._is_tail else self._finish(statements, value)

    def _inner_direct(
        self, routine: Routine, name: str, steps: int, operands: Sequence[Code]
    ) -> Code:
        scope, counted, function = self._scope, self._steps(steps), self._read(name).value
        bounces = self._is_tail and routine in scope.routine.bounces_to
        statements, values = self._in_order(operands, len(operands) if counted or bounces else 0)
        statements.append(counted)
        if self._is_tail and routine is scope.routine and routine.loops:
            return Code([statements, _rebound(routine.parameters, values), ast.Continue()], GONE)
        if bounces and len(values) == 1:
            return Code(statements, row(function, values[0]))
        if bounces:
            later = ast.Lambda(
                parameters_of(["depth", "_"]), call(function, load("depth"), *values)
            )
            return Code(statements, row(later, NONE))
        value = call(function, load(scope.depth if self._is_tail else scope.deeper), *values)
        sort = self._facts.sorts.get(routine, Sort.UNKNOWN)
        if routine.may_bounce and not self._is_tail:
            return self._finish(statements, value)._with(sort)
        return Code(statements, value)._with(sort)


def _rebound(parameters: Sequence[str], values: Sequence[ast.expr]) -> Statements:
    pairs = zip(parameters, values, strict=True)
    changed = {p: v for p, v in pairs if not (isinstance(v, ast.Name) and v.id == p)}
    if len(changed) > 1:
        return store_all(list(changed), row(*changed.values()))
    return [store(*change) for change in changed.items()]
