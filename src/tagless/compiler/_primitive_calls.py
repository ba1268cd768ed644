"""Calls of any primitive, a user's included, with its checks written out.

The checks only have to let the usual operands through. The others go to `Primitive.checked`, which
deals with them or reports the error.
"""

import ast
import math
import operator
from collections.abc import Sequence
from functools import partial

from ..core import ANY, Builtin, Kind, Primitive, Runtime, Span, Value
from ..runtime import MODEST, usual_type
from ._base import Emitting
from ._call_sites import CallSite
from ._code import Code
from ._crossing import SAME_IN_PYTHON
from ._sorts import Sort, is_certain, sort_of_result
from ._syntax import all_of, call, either, has_type, has_type_in, is_, load, named

_OPERATORS: list[tuple[object, ast.operator | ast.cmpop]] = [
    (operator.add, ast.Add()),
    (operator.sub, ast.Sub()),
    (operator.mul, ast.Mult()),
    (operator.truediv, ast.Div()),
    (operator.floordiv, ast.FloorDiv()),
    (operator.mod, ast.Mod()),
    (operator.pow, ast.Pow()),
    (operator.and_, ast.BitAnd()),
    (operator.or_, ast.BitOr()),
    (operator.xor, ast.BitXor()),
    (operator.lshift, ast.LShift()),
    (operator.rshift, ast.RShift()),
    (operator.eq, ast.Eq()),
    (operator.ne, ast.NotEq()),
    (operator.lt, ast.Lt()),
    (operator.le, ast.LtE()),
    (operator.gt, ast.Gt()),
    (operator.ge, ast.GtE()),
]
"""A list, since a user's function need not have a hash."""

_TYPE_OF_SORT = {Sort.BOOLEAN: bool, Sort.FLOAT: float}


def _operator_for(builtin: Builtin) -> ast.operator | ast.cmpop | None:
    return next((sign for function, sign in _OPERATORS if function is builtin.binary), None)


def _known_type(operand: Code) -> type | None:
    if isinstance(operand.value, ast.Constant):
        return type(operand.value.value)
    return _TYPE_OF_SORT.get(operand._sort)


def _first_call(
    namespace: dict[str, object],
    name: str,
    primitive: Primitive,
    runtime: Runtime,
    span: Span | None,
    *operands: Value,
) -> Value:
    """Make the checked function, and leave it under ``name`` for the later calls."""
    function = namespace[name] = primitive.checked(runtime, len(operands), span)
    return function(*operands)


class EmitPrimitiveCalls(Emitting):
    def _called(self, primitive: Primitive, operands: Sequence[Code]) -> Code:
        kinds = primitive.kinds(len(operands), self.span)
        is_operator = type(primitive) is Builtin and primitive.binary and len(operands) == 2
        pairs = zip(kinds, operands, strict=True)
        is_tested = not all(self._surely_accepts(kind, operand) for kind, operand in pairs)
        is_converted = not (isinstance(primitive, Builtin) or primitive.raw)
        if is_operator or is_tested or is_converted:
            operands = self._rereadable(operands)
        statements, values = self._in_order(operands)
        operands = [operand._as(value) for operand, value in zip(operands, values, strict=True)]
        if is_operator and isinstance(primitive, Builtin):
            return self._operator(primitive, kinds, operands)._after(statements)
        code = Code(statements, self._direct_call(primitive, kinds, operands))
        if self._calls_directly(primitive) and self._may_judge_truth(primitive, kinds):
            code._truth = CallSite(primitive, self.span, catches_bugs=False)
        return code._with(sort_of_result(primitive))

    def _checked_call(self, primitive: Primitive, *values: ast.expr) -> ast.expr:
        function = primitive.checked(self.runtime, len(values), self.span)
        return call(self.constant(function, f"checked {primitive.name}"), *values)

    def _rare_call(self, primitive: Primitive, *values: ast.expr) -> ast.expr:
        """As `_checked_call`, for a right number of operands and a call that may never be made."""
        name = self._facts.new(f"checked {primitive.name}")
        place = (self._namespace, name, primitive, self.runtime, self.span)
        self._namespace[name] = partial(_first_call, *place)
        return call(name, *values)

    def _calls_directly(self, primitive: Primitive) -> bool:
        """A subclass may check in its own way, and a user's code may catch a primitive's error."""
        if self.runtime._counts_steps:  # `checked` charges for the work
            return False
        return type(primitive) in (Primitive, Builtin) and not self._facts.has_own_code

    def _may_judge_truth(self, primitive: Primitive, kinds: Sequence[Kind]) -> bool:
        is_total = isinstance(primitive, Builtin) and primitive.total and not primitive.effect
        is_measured = self.runtime.limits.max_size is not None
        return is_total and not is_measured and [kind.accepts for kind in kinds] == [ANY.accepts]

    # The function itself

    def _direct_call(
        self, primitive: Primitive, kinds: Sequence[Kind], operands: Sequence[Code]
    ) -> ast.expr:
        values = [operand.value for operand in operands]
        if not self._calls_directly(primitive):
            return self._checked_call(primitive, *values)
        site = CallSite(primitive, self.span, primitive._catches_bugs(self.runtime, len(kinds)))
        tests = [
            self._accepts(site, kind, operand.value)
            for kind, operand in zip(kinds, operands, strict=True)
            if not self._surely_accepts(kind, operand)
        ]
        function = self.constant(primitive.function, primitive.name)
        if isinstance(primitive, Builtin):
            first = [load("runtime")] if primitive.effect else []
            made = self._sites.call(site, function, *first, *values)
        elif primitive.raw:
            made = self._sites.call(site, function, *values)
            made = self._converted(site, made, "admitted", "admit")
        else:
            pairs = zip(kinds, operands, strict=True)
            exported = [self._exported(site, kind, operand) for kind, operand in pairs]
            made = self._sites.call(site, function, *exported)
            made = self._converted(site, made, "unconverted", "from_python")
        if self.runtime.limits.max_size is not None:
            made = self._sites.call(site, "sized", made)
        if not tests:
            return made
        return ast.IfExp(all_of(*tests), made, self._checked_call(primitive, *values))

    def _surely_accepts(self, kind: Kind, operand: Code) -> bool:
        if kind.accepts is ANY.accepts or is_certain(kind, operand._sort):
            return True
        known = _known_type(operand)
        return known is not None and known is usual_type(kind)

    def _accepts(self, site: CallSite, kind: Kind, value: ast.expr) -> ast.expr:
        usual = usual_type(kind)
        if usual is None:
            return self._sites.call(site, self.constant(kind.accepts, "accepts"), value)
        if self._namespace.get(usual.__name__) is usual:
            return has_type(value, usual.__name__)
        return is_(call("type", value), self.constant(usual, usual.__name__))

    def _exported(self, site: CallSite, kind: Kind, operand: Code) -> ast.expr:
        # A number that is known to be one was not tested, and may be a fraction.
        tested_for = None if self._surely_accepts(kind, operand) else usual_type(kind)
        if (tested_for or _known_type(operand)) in SAME_IN_PYTHON:
            return operand.value
        return self._converted(site, operand.value, "unconverted", "to_python")

    def _converted(self, site: CallSite, value: ast.expr, exempt: str, convert: str) -> ast.expr:
        """``exempt`` and ``convert`` are names from `Crossing`."""
        first, again = named(value, self.temporary)
        return ast.IfExp(has_type_in(first, exempt), again, self._sites.call(site, convert, again))

    # A `binary`

    def _operator(self, builtin: Builtin, kinds: Sequence[Kind], operands: Sequence[Code]) -> Code:
        left, right = operands
        sort = sort_of_result(builtin)
        types = self._quick_types(builtin, operands)
        if not types:
            return Code([], self._direct_call(builtin, kinds, operands))._with(sort)
        cases = [
            [has_type(code.value, wanted.__name__) for code in operands if not _known_type(code)]
            for wanted in types
        ]
        tests = [either(*(all_of(*case) for case in cases))] if len(cases) > 1 else cases[0]
        if self.runtime._measures and builtin.binary in MODEST and int in types:
            tests += self._are_short([left.value, right.value])
        second = self._literal(right)
        if builtin._divides and not (isinstance(second, ast.Constant) and second.value):
            tests.append(right.value)
        # CPython would fold two literals to one float, which `eq?` could tell from a new one.
        first = left.value if isinstance(second, ast.Constant) else self._literal(left)

        sign = _operator_for(builtin)
        quickly: ast.expr
        if isinstance(sign, ast.cmpop):
            quickly = ast.Compare(first, [sign], [second])
        elif sign:
            quickly = ast.BinOp(first, sign, second)
        else:
            quickly = call(self.constant(builtin.binary, builtin.name), first, second)
        if tests and all(kind.accepts is ANY.accepts for kind in kinds):
            slowly = self._direct_call(builtin, kinds, operands)
        elif tests:
            slowly = self._checked_call(builtin, left.value, right.value)
        else:
            return Code([], quickly)._with(_sort_of_operation(sign, types) or sort)
        return Code([], ast.IfExp(all_of(*tests), quickly, slowly))._with(sort)

    def _quick_types(self, builtin: Builtin, operands: Sequence[Code]) -> list[type]:
        """The types that ``binary`` takes, and that both operands may have."""
        types: list[type] = [] if builtin.floats == "only" else [int]
        if builtin.floats:
            types.append(float)
        if self.runtime._measures and builtin.binary not in MODEST:  # the result may be long
            sign = _operator_for(builtin)
            if not isinstance(sign, ast.cmpop):
                types = [float] if sign and builtin.floats else []
        return [
            wanted
            for wanted in types
            if all(_known_type(operand) in (None, wanted) for operand in operands)
        ]

    def _are_short(self, numbers: Sequence[ast.expr]) -> list[ast.expr]:
        """The tests that no limit needs to see arithmetic on these."""
        short = self.runtime._short
        tests: list[ast.expr] = []
        for number in numbers:
            literal = number.value if isinstance(number, ast.Constant) else None
            if not (type(literal) is int and -short < literal < short):
                between = [number, ast.Constant(short)]
                tests.append(ast.Compare(ast.Constant(-short), [ast.Lt(), ast.Lt()], between))
        return tests

    def _literal(self, operand: Code) -> ast.expr:
        """A float that was quoted, as a literal. Any other operand is left as it is."""
        if isinstance(operand.value, ast.Name):
            number = self._floats.get(operand.value.id)
            if number is not None and math.isfinite(number):
                return ast.Constant(number)
        return operand.value


def _sort_of_operation(sign: ast.operator | ast.cmpop | None, types: Sequence[type]) -> Sort | None:
    if isinstance(sign, ast.cmpop):
        return Sort.BOOLEAN
    is_arithmetic = isinstance(sign, ast.Add | ast.Sub | ast.Mult | ast.Div)
    return Sort.FLOAT if is_arithmetic and float in types else None
