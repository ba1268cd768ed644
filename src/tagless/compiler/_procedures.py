"""Making and calling procedures of several parameters. `_counted` has what the code then uses."""

import ast
from collections.abc import Sequence

from ..core import Span
from ._code import Code
from ._counted import spreader
from ._functions import EmitFunctions
from ._syntax import NONE, Statements, call, field, is_counted, load, negated, row, store


class EmitProcedures(EmitFunctions):
    def _inner_counted(self, count: int, name: str, entry: Code) -> Code:
        names = [ast.Constant(name)] if name else []
        return Code(entry.statements, call("counted", ast.Constant(count), entry.value, *names))

    def _inner_at_once(
        self, spans: Sequence[Span | None], function: Code, arguments: Sequence[Code]
    ) -> Code:
        count = len(arguments)
        statements, (f,) = self.evaluate(function)
        entry, waiting = self.temporary(), self.temporary()
        found = ast.IfExp(is_counted(f, count), field(f, "_entry"), NONE)
        statements.append(store(entry, found))

        # Without an entry, each argument is given before the next is evaluated.
        callee = call("callee", ast.Constant(count), f)
        values: list[ast.expr] = []
        for argument, span in zip(arguments[:-1], spans, strict=False):
            before, (value,) = self.evaluate(argument)
            depth, at = load(self._scope.depth), self.constant(span, "at")
            given = store(waiting, call("give", load("descend"), depth, callee, value, at))
            statements += [before, ast.If(negated(load(entry)), [given], self._steps(1))]
            values.append(value)
            callee = load(waiting)
        before, (last,) = self.evaluate(arguments[-1])
        counted: Statements = [ast.If(load(entry), [step], []) for step in self._steps(1)]
        statements += [before, counted]

        slowly = call("give_last", callee, last, self._site())
        if self._is_tail:
            later = row(self.constant(spreader(count), "spread"), row(load(entry), *values, last))
            return Code(statements, ast.IfExp(load(entry), later, slowly))
        made = call(entry, load(self._scope.deeper), *values, last)
        return self._finish(statements, ast.IfExp(load(entry), made, slowly))
