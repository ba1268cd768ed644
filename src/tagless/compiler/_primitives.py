"""Constants and primitives. Our common ones are written out, with only the checks that can fail.

Such code takes the quick way if its operands are the usual ones. Otherwise it calls the primitive,
which deals with the other cases and reports the errors.
"""

import ast
from collections.abc import Callable, Sequence
from typing import TypeAlias, TypeGuard

from ..algebras import CALLEE
from ..core import NIL, Primitive, Value
from ..runtime import split_list
from ._code import Code, held_in
from ._objects import ON_FUNCTIONS, ON_INSTANCES
from ._primitive_calls import EmitPrimitiveCalls
from ._sorts import Sort, is_our_builtin, is_ours, sort_of_result, sort_of_value
from ._syntax import (
    all_of,
    blank_pair,
    call,
    field,
    has_type,
    has_type_in,
    is_,
    is_counted,
    is_not,
    load,
    negated,
    store,
    store_field,
)

Template: TypeAlias = Callable[..., ast.expr]
"""From an expression for each operand to one for the result."""

_WIDEST_LITERAL = 63  # in bits; Python refuses to print an integer that is very long


def _arithmetic(operator: ast.operator) -> Template:
    return lambda left, right: ast.BinOp(left, operator, right)


def _comparison(operator: ast.cmpop) -> Template:
    return lambda left, right: ast.Compare(left, [operator], [right])


# By name and number of operands. Only a primitive that is known to be ours is looked up here.
_ON_NUMBERS: dict[tuple[str, int], Template] = {
    ("=", 2): _comparison(ast.Eq()),
    ("<", 2): _comparison(ast.Lt()),
    ("<=", 2): _comparison(ast.LtE()),
    (">", 2): _comparison(ast.Gt()),
    (">=", 2): _comparison(ast.GtE()),
    ("+", 2): _arithmetic(ast.Add()),
    ("-", 2): _arithmetic(ast.Sub()),
    ("*", 2): _arithmetic(ast.Mult()),
    ("zero?", 1): lambda number: ast.Compare(number, [ast.Eq()], [ast.Constant(0)]),
    ("add1", 1): lambda number: ast.BinOp(number, ast.Add(), ast.Constant(1)),
    ("sub1", 1): lambda number: ast.BinOp(number, ast.Sub(), ast.Constant(1)),
}
_ON_ANYTHING: dict[tuple[str, int], Template] = {
    ("cons", 2): lambda head, tail: call("Pair", head, tail),
    ("box", 1): lambda contents: call("Box", contents),
    ("not", 1): lambda value: is_(value, ast.Constant(False)),
    ("null?", 1): lambda value: is_(value, load("NIL")),
    ("empty?", 1): lambda value: is_(value, load("NIL")),
    ("pair?", 1): lambda value: has_type(value, "Pair"),
}


def _has_literal(datum: Value) -> TypeGuard[int | str | None]:
    if type(datum) is int:
        return datum.bit_length() <= _WIDEST_LITERAL
    return datum is None or type(datum) is bool or type(datum) is str


def _is_same_variable(left: ast.expr, right: ast.expr) -> bool:
    return isinstance(left, ast.Name) and isinstance(right, ast.Name) and left.id == right.id


class EmitPrimitives(EmitPrimitiveCalls):
    def quote(self, datum: Value, /) -> Code:
        """A Python literal if there is one for the value, and a `constant` if not."""
        value: ast.expr
        if _has_literal(datum):
            value = ast.Constant(datum)
        elif datum is NIL:
            value = load("NIL")
        else:
            value = self.constant(datum)
            if type(datum) is float and isinstance(value, ast.Name):
                self._floats[value.id] = datum
        return Code([], value)._with(sort_of_value(datum), is_steady=True)

    def prim(self, primitive: Primitive, operands: Sequence[Code], /) -> Code:
        """Call a primitive, with its checks. Some of the bundled ones are written out instead."""
        if is_our_builtin(primitive):
            return self._our_builtin(primitive, operands)
        if primitive is CALLEE and len(operands) == 2:
            return self._callee(*operands)
        has_shortcut = primitive.name in ON_FUNCTIONS or primitive.name in ON_INSTANCES
        if has_shortcut and is_ours(primitive):
            return self._on_object(primitive, operands)
        return self._called(primitive, operands)

    def _on_object(self, primitive: Primitive, operands: Sequence[Code]) -> Code:
        kinds = primitive.kinds(len(operands), self.span)
        are_literals = all(isinstance(operand.value, ast.Constant) for operand in operands[1:])
        if not are_literals or self.runtime.limits.max_size is not None:
            return self._called(primitive, operands)
        statements, values = self.evaluate(*operands)
        first = values[0]
        slowly = self._direct_call(primitive, kinds, [Code([], value) for value in values])
        if primitive.name in ON_FUNCTIONS:
            tests, quickly = ON_FUNCTIONS[primitive.name](self.temporary, *values)
            tests.insert(0, has_type(first, "NamedFunction"))
        else:
            tests, quickly = ON_INSTANCES[primitive.name](self.temporary, *values)
            if operands[0]._sort is not Sort.INSTANCE:
                tests.insert(0, has_type(first, "Instance"))
            if isinstance(first, ast.Name):  # after this it is one, or the run has ended
                self._established.setdefault(first.id, Sort.INSTANCE)
        sort = Sort.BOX if primitive.name == "#%member-box" else Sort.UNKNOWN
        return Code(statements, ast.IfExp(all_of(*tests), quickly, slowly))._with(sort)

    def _callee(self, count: Code, function: Code) -> Code:
        literal = count.value.value if isinstance(count.value, ast.Constant) else None
        if type(literal) is not int or literal < 0:
            return self._called(CALLEE, [count, function])
        statements, (_, f) = self.evaluate(count, function)
        otherwise = call("callee", count.value, f)
        return Code(statements, ast.IfExp(is_counted(f, literal), field(f, "curried"), otherwise))

    def _our_builtin(self, primitive: Primitive, operands: Sequence[Code]) -> Code:
        match primitive.name, operands:
            case "car" | "first", [pair]:
                return self._half_of_pair(primitive, "car", pair)
            case "cdr" | "rest", [pair]:
                return self._half_of_pair(primitive, "cdr", pair)
            case "cons", [head, tail] if self._scope.may_repeat:
                return self._new_pair(head, tail)
            case "unbox", [box]:
                return self._unboxing(primitive, box)
            case "setbox", [box, contents]:
                return self._setting_box(primitive, box, contents)
            case "not", [test] if test._sort is Sort.BOOLEAN:
                return Code(test.statements, negated(test.value))._with(Sort.BOOLEAN)
        template = _ON_NUMBERS.get((primitive.name, len(operands)))
        if template:
            return self._on_numbers(primitive, template, operands)
        template = _ON_ANYTHING.get((primitive.name, len(operands)))
        if template:
            statements, values = self._in_order(operands)
            return Code(statements, template(*values))._with(sort_of_result(primitive))
        return self._called(primitive, operands)

    def _on_numbers(
        self, primitive: Primitive, template: Template, operands: Sequence[Code]
    ) -> Code:
        sort = sort_of_result(primitive)
        is_measured = self.runtime._measures  # then only integers take the quick way
        if not is_measured and all(operand._sort is Sort.NUMBER for operand in operands):
            statements, values = self._in_order(operands)
            return Code(statements, template(*values))._with(sort)
        statements, values = self.evaluate(*operands)
        tests: list[ast.expr] = []
        for operand, value in zip(operands, values, strict=True):
            is_integer = isinstance(value, ast.Constant) and type(value.value) is int
            is_tested = tests and _is_same_variable(value, values[0])  # as in `x * x`
            if not (is_integer or is_tested) and (is_measured or operand._sort is not Sort.NUMBER):
                tests.append(has_type(value, "int"))
            if isinstance(value, ast.Name):  # after this it is a number, or the run has ended
                self._established.setdefault(value.id, Sort.NUMBER)
        if is_measured and sort is not Sort.BOOLEAN:
            tests += self._are_short(values)
        if not tests:
            return Code(statements, template(*values))._with(sort)
        slowly = self._rare_call(primitive, *values)
        return Code(statements, ast.IfExp(all_of(*tests), template(*values), slowly))._with(sort)

    def _new_pair(self, head: Code, tail: Code) -> Code:
        statements, (car, cdr) = self.evaluate(head, tail)
        pair = self.temporary()
        filling = [store_field(pair, "car", car), store_field(pair, "cdr", cdr)]
        return held_in(pair, [statements, store(pair, blank_pair()), filling], Sort.PAIR)

    def _half_of_pair(self, primitive: Primitive, half: str, operand: Code) -> Code:
        statements, (pair,) = self.evaluate(operand)
        if operand._sort is Sort.PAIR:
            return Code(statements, field(pair, half))
        if isinstance(pair, ast.Name):  # after this it is one, or the run has ended
            self._established.setdefault(pair.id, Sort.PAIR)
        slowly = self._checked_call(primitive, pair)
        return Code(statements, ast.IfExp(has_type(pair, "Pair"), field(pair, half), slowly))

    def _unboxing(self, primitive: Primitive, operand: Code) -> Code:
        """The host may have put anything into the box, so only plain contents are taken as is."""
        statements, (box,) = self.evaluate(operand)
        contents = field(box, "value")
        is_plain = has_type_in(contents, "plain")
        is_usual = all_of(has_type(box, "Box"), is_plain)
        return Code(statements, ast.IfExp(is_usual, contents, self._checked_call(primitive, box)))

    def _setting_box(self, primitive: Primitive, operand: Code, contents: Code) -> Code:
        statements, (box, new) = self.evaluate(operand, contents)
        tests = [] if operand._sort is Sort.BOX else [has_type(box, "Box")]
        if contents._sort is Sort.UNKNOWN:  # the host must find its own tuple there, unwrapped
            tests.append(is_not(call("type", new), load("HostTuple")))
        stored: ast.stmt = ast.Assign([ast.Attribute(box, "value", ast.Store())], new)
        if tests:
            slowly = ast.Expr(self._checked_call(primitive, box, new))
            stored = ast.If(all_of(*tests), [stored], [slowly])
        return Code([statements, stored], new)._with(contents._sort, is_steady=True)

    def _inner_spread(self, primitive: Primitive, count: int, operands: Code) -> Code:
        function = primitive.checked(self.runtime, count, self.span)

        def spread(listed: Value) -> Value:
            items, _ = split_list(listed)
            return function(*items)

        value = call(self.constant(spread, primitive.name), operands.value)
        return Code(operands.statements, value)
