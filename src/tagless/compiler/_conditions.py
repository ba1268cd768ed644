"""Branches. A condition must be a boolean, which is checked only where it may be none."""

import ast
from collections.abc import Callable

from ..core import Primitive
from ._base import Emitting
from ._code import GONE, Code, held_in
from ._sorts import Sort
from ._syntax import NONE, all_of, call, either, is_, is_none, is_not, named, negated, store

_TRUE, _FALSE = ast.Constant(True), ast.Constant(False)


def _keeps_booleans(truth: Primitive) -> bool:
    """Whether this idea of truth is the usual one for the booleans themselves."""
    try:
        return truth.function(True) is True and truth.function(False) is False
    except Exception:  # the run reports it, if it gets there
        return False


class EmitBooleans(Emitting):
    def if_(self, condition: Code, then: Code, otherwise: Code, /) -> Code:
        """Python's ``if``. A condition that may be no boolean is checked."""
        before, test = condition.statements, self._test(condition)
        if then.value is GONE or then._leaves:  # the other branch needs no `else`
            return otherwise._after(before, ast.If(test, then.block(), []))
        if otherwise._leaves:
            return then._after(before, ast.If(negated(test), otherwise.block(), []))
        sort = then._sort if then._sort is otherwise._sort else Sort.UNKNOWN
        if not then.statements and not otherwise.statements:
            return Code(before, ast.IfExp(test, then.value, otherwise.value))._with(sort)
        if is_none(then.value) and is_none(otherwise.value):
            return Code(
                [before, ast.If(test, then.block() or [ast.Pass()], otherwise.block())], NONE
            )
        result = self.temporary()
        if_true = then.block(store(result, then.value))
        if_false = otherwise.block(store(result, otherwise.value))
        return held_in(result, [before, ast.If(test, if_true, if_false)], sort)

    def _test(self, condition: Code) -> ast.expr:
        """A Python condition, to be evaluated right after the statements of ``condition``."""
        if condition._sort is Sort.BOOLEAN:
            return condition.value
        site, value = condition._truth, condition.value
        if not (site and isinstance(value, ast.Call) and _keeps_booleans(site.primitive)):
            return self._unless_boolean(value, self._checked)
        (operand,) = value.args
        return self._unless_boolean(
            operand, lambda other: self._checked(self._sites.call(site, value.func, other))
        )

    def _checked(self, value: ast.expr) -> ast.expr:
        return call("truth", value, self._site())

    def _unless_boolean(self, value: ast.expr, judge: Callable[[ast.expr], ast.expr]) -> ast.expr:
        """A condition that is ``value`` if that is a boolean, and else is up to ``judge``."""
        if isinstance(value, ast.Compare):
            return value
        if isinstance(value, ast.Constant):
            return value if type(value.value) is bool else judge(value)
        if isinstance(value, ast.IfExp) and isinstance(value.body, ast.Compare):
            return ast.IfExp(value.test, value.body, self._unless_boolean(value.orelse, judge))
        first, again = named(value, self.temporary)
        return either(is_(first, _TRUE), all_of(is_not(again, _FALSE), judge(again)))
