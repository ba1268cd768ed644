"""Constants and primitives. The common ones are written out, with only the checks that can fail."""

import ast
from collections.abc import Callable, Sequence

from ..core import NIL, Primitive, Value
from ..runtime import Builtin, Library, split_list
from ._analysis import sort_of_result, sort_of_value
from ._base import Emitting
from ._forms import Sort
from ._syntax import Code, call, field, has_type, is_, load

Template = Callable[..., ast.expr]
_ZERO, _ONE = ast.Constant(0), ast.Constant(1)


def _arithmetic(operator: ast.operator) -> Template:
    return lambda left, right=_ONE: ast.BinOp(left, operator, right)


def _comparison(operator: ast.cmpop) -> Template:
    return lambda left, right=_ZERO: ast.Compare(left, [operator], [right])


_ON_NUMBERS: dict[tuple[str, int], Template] = {
    ("=", 2): _comparison(ast.Eq()),
    ("<", 2): _comparison(ast.Lt()),
    ("<=", 2): _comparison(ast.LtE()),
    (">", 2): _comparison(ast.Gt()),
    (">=", 2): _comparison(ast.GtE()),
    ("zero?", 1): _comparison(ast.Eq()),
    ("+", 2): _arithmetic(ast.Add()),
    ("-", 2): _arithmetic(ast.Sub()),
    ("*", 2): _arithmetic(ast.Mult()),
    ("add1", 1): _arithmetic(ast.Add()),
    ("sub1", 1): _arithmetic(ast.Sub()),
}
_ON_ANYTHING: dict[tuple[str, int], Template] = {
    ("cons", 2): lambda head, tail: call("Pair", head, tail),
    ("box", 1): lambda contents: call("Box", contents),
    ("null?", 1): lambda value: is_(value, load("NIL")),
    ("empty?", 1): lambda value: is_(value, load("NIL")),
    ("pair?", 1): lambda value: has_type(value, "Pair"),
}
_SELECTORS = {
    **dict.fromkeys([("car", 1), ("first", 1)], ("Pair", "car")),
    **dict.fromkeys([("cdr", 1), ("rest", 1)], ("Pair", "cdr")),
}


class EmitPrimitives(Emitting):
    def quote(self, datum: Value, /) -> Code:
        if datum is None or type(datum) is bool or type(datum) is str:
            value: ast.expr = ast.Constant(datum)
        elif type(datum) is int and datum.bit_length() < 64:
            value = ast.Constant(datum)
        else:
            value = load("NIL") if datum is NIL else self.constant(datum)
        return Code([], value)._with(sort_of_value(datum), True)

    def _checked(self, primitive: Primitive, count: int) -> ast.expr:
        return self.constant(primitive.checked(self.runtime, count, self.span), primitive.name)

    def prim(self, primitive: Primitive, operands: Sequence[Code], /) -> Code:
        key = primitive.name if isinstance(primitive, Builtin) else "", len(operands)
        sort = sort_of_result(primitive)
        is_unbounded = sort is Sort.BOOLEAN or self.runtime.limits.max_size is None
        if key in _ON_NUMBERS and is_unbounded:
            return self._on_numbers(primitive, _ON_NUMBERS[key], operands)._with(sort)
        if (
            isinstance(primitive, Library)
            and primitive.binary
            and len(operands) == 2
            and is_unbounded
        ):
            return self._on_reals(primitive, operands)._with(sort)
        if key in _SELECTORS:
            (kind, name), (statements, (owner,)) = _SELECTORS[key], self.evaluate(*operands)
            slowly = call(self._checked(primitive, 1), owner)
            return Code(statements, ast.IfExp(has_type(owner, kind), field(owner, name), slowly))
        if key == ("unbox", 1):
            statements, (box,) = self.evaluate(*operands)
            is_plain = ast.Compare(call("type", field(box, "value")), [ast.In()], [load("plain")])
            test = ast.BoolOp(ast.And(), [has_type(box, "Box"), is_plain])
            slowly = call(self._checked(primitive, 1), box)
            return Code(statements, ast.IfExp(test, field(box, "value"), slowly))
        if key == ("setbox", 2):
            statements, (box, new) = self.evaluate(*operands)
            quickly = ast.Assign([ast.Attribute(box, "value", ast.Store())], new)
            carefully = ast.Expr(call(self._checked(primitive, 2), box, new))
            is_usual = has_type(box, "Box")
            if operands[1]._sort is Sort.UNKNOWN:
                is_wrapped = has_type(new, "HostTuple")
                is_usual = ast.BoolOp(ast.And(), [is_usual, ast.UnaryOp(ast.Not(), is_wrapped)])
            stored = ast.If(is_usual, [quickly], [carefully])
            return Code([statements, stored], new)._with(operands[1]._sort, True)
        statements, values = self._in_order(operands)
        if key == ("not", 1):
            is_boolean = operands[0]._sort is Sort.BOOLEAN
            value = (
                ast.UnaryOp(ast.Not(), *values)
                if is_boolean
                else is_(values[0], ast.Constant(False))
            )
        elif key in _ON_ANYTHING:
            value = _ON_ANYTHING[key](*values)
        else:
            value = call(self._checked(primitive, len(values)), *values)
        return Code(statements, value)._with(sort)

    def _on_numbers(
        self, primitive: Primitive, template: Template, operands: Sequence[Code]
    ) -> Code:
        doubtful = [i for i, operand in enumerate(operands) if operand._sort is not Sort.NUMBER]
        statements, values = self._in_order(operands, len(operands) if doubtful else 0)
        if not doubtful:
            return Code(statements, template(*values))
        for value in values:
            if isinstance(value, ast.Name):  # after this it is a number, or the run has ended
                self._established[value.id] = None
        tests = [has_type(values[i], "int") for i in doubtful]
        test = ast.BoolOp(ast.And(), tests) if len(tests) > 1 else tests[0]
        slowly = call(self._checked(primitive, len(values)), *values)
        return Code(statements, ast.IfExp(test, template(*values), slowly))

    def _on_reals(self, primitive: Library, operands: Sequence[Code]) -> Code:
        """With floats about, no operand is known to be exact afterwards, and nor is the result."""
        statements, (left, right) = self.evaluate(*operands)
        tests: list[ast.expr] = [
            ast.BoolOp(ast.And(), [has_type(left, kind), has_type(right, kind)])
            for kind in ("int", "float")
        ]
        quickly = _ON_NUMBERS[primitive.name, 2](left, right)
        slowly = call(self._checked(primitive, 2), left, right)
        return Code(statements, ast.IfExp(ast.BoolOp(ast.Or(), tests), quickly, slowly))

    def _inner_spread(self, primitive: Primitive, count: int, operands: Code) -> Code:
        function = primitive.checked(self.runtime, count, self.span)
        spread = self.constant(lambda listed: function(*split_list(listed)[0]), primitive.name)
        return Code(operands.statements, call(spread, operands.value))
