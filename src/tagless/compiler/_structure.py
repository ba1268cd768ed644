"""Variables, branches and exceptions, as Python's own."""

import ast
from collections.abc import Sequence

from ._base import Emitting
from ._forms import Sort
from ._syntax import GONE, NONE, Code, Statements, call, field, flat, is_, load, store


def _defines(value: Code, name: str) -> bool:
    return isinstance(value.value, ast.Name) and value.value.id == name


class EmitVariables(Emitting):
    def var(self, name: str, /) -> Code:
        return self._read(name)

    def let(self, name: str, value: Code, body: Code, /) -> Code:
        binding = self.bind(name, value.value)
        return body._after(value.statements, [] if _defines(value, name) else binding)

    def _inner_location(self, name: str) -> Code:
        return Code([], load(name))._with(Sort.UNKNOWN, True)

    def _inner_undefined(self, name: str) -> Code:
        return Code([], call("unbound", ast.Constant(str(name)), self._site()))

    def _inner_defined(self, name: str, variable: Code) -> Code:
        too_early = call("too_early", ast.Constant(str(name)), self._site())
        value = ast.IfExp(is_(variable.value, load("UNSET")), too_early, variable.value)
        return Code([], value)._with(variable._sort)


class EmitAssignment(Emitting):
    def declare(self, names: Sequence[str], body: Code, /) -> Code:
        facts = self._facts
        needed = (n for n in names if n not in facts.globals or n in facts.read_early)
        return body._after([self.bind(name, load("UNSET")) for name in needed])

    def assign(self, name: str, value: Code, /) -> Code:
        if name in self._facts.boxed:
            cell = ast.Subscript(load(name), ast.Constant(0), ast.Store())
            return Code([value.statements, ast.Assign([cell], value.value)], NONE)
        self._scope.changed.add(name)
        return Code(
            [value.statements, [] if _defines(value, name) else store(name, value.value)], NONE
        )

    _inner_define = assign


class EmitSequencing(Emitting):
    def seq(self, first: Code, second: Code, /) -> Code:
        return second._after(first.statements, [] if first._is_steady else ast.Expr(first.value))


class EmitBooleans(Emitting):
    def if_(self, condition: Code, then: Code, otherwise: Code, /) -> Code:
        before, test = condition.statements, condition.value
        if condition._sort is not Sort.BOOLEAN:
            before, (value,) = self.evaluate(condition)
            test = ast.BoolOp(
                ast.Or(), [is_(value, ast.Constant(True)), call("truth", value, self._site())]
            )
        if then.value is GONE:
            return otherwise._after(before, ast.If(test, then.block(), []))
        sort = then._sort if then._sort is otherwise._sort else Sort.UNKNOWN
        if not then.statements and not otherwise.statements:
            return Code(before, ast.IfExp(test, then.value, otherwise.value))._with(sort)
        result = self.temporary()
        branches = (branch.block(store(result, branch.value)) for branch in (then, otherwise))
        return Code([before, ast.If(test, *branches)], load(result))._with(sort, True)


class EmitExceptions(Emitting):
    def raise_(self, value: Code, /) -> Code:
        return Code(
            [value.statements, ast.Raise(call("Raised", value.value, self._site()), None)], NONE
        )

    def _inner_attempt(self, body: Code, name: str, recovery: Code) -> Code:
        """The recovery comes after the ``except``, so that it can end in a tail call."""
        result, caught = self.temporary(), self.temporary()
        note = [self.bind(name, field(load(caught), "value")), store(result, load("UNSET"))]
        handler = ast.ExceptHandler(load("Raised"), caught, note)
        guarded = ast.Try(body.block(store(result, body.value)), [handler], [], [])
        kept: Statements = [] if recovery.value is GONE else store(result, recovery.value)
        recovered = ast.If(is_(load(result), load("UNSET")), flat([recovery.statements, kept]), [])
        return Code([guarded, recovered], load(result))._with(Sort.UNKNOWN, True)
