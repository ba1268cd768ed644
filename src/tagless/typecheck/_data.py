"""The rules for quoted data, and for procedures that count their arguments."""

from collections.abc import Sequence
from fractions import Fraction

from ..algebras import CALLEE, COUNTED, Constant, Lists
from ..core import NIL, Primitive, Product, Steps, Symbol, Type
from ..runtime import active_kinds, brief, split_list
from ..typelang import BOOL, INT, UNIT
from ._base import typing_rule
from ._simple import TypePrimitives
from ._typing import Typing

_MOST_PARAMETERS = 100_000

_ATOMS: dict[type, Type] = {
    bool: BOOL,  # before int, since to Python a bool is an int
    int: INT,
    Fraction: INT,
    str: Type("string"),
    Symbol: Type("symbol"),
    type(None): UNIT,
}


class TypeLists(TypePrimitives, Lists[Typing]):
    @typing_rule
    def quote(self, datum: Constant, /) -> Steps[Type]:
        return self._datum(datum)

    def _datum(self, datum: object) -> Steps[Type]:
        for python_type, type_ in _ATOMS.items():
            if isinstance(datum, python_type):
                return type_
        if users_kind := active_kinds().of(datum):
            return self._instance(users_kind._typed, {})
        if type(datum) is Product:
            first = yield self._datum(datum.first)
            second = yield self._datum(datum.second)
            return Type("*", first, second)
        items, tail = split_list(datum)
        if tail is not NIL and not items:
            raise self._error(f"the constant {brief(datum)} has no type")
        if tail is not NIL:
            raise self._error(f"expected a list, found {brief(datum)}")
        if not items:
            return Type("list", self.fresh())
        expected = yield self._datum(items[0])
        for item in items[1:]:
            found = yield self._datum(item)
            self._equate(expected, found, self.span, "the first item has that type")
        return Type("list", expected)


def _integer_literal(operand: Typing) -> int | None:
    term = operand.term
    if term is None or term.op.kind not in ("quote", "num"):
        return None
    (value,) = term.args
    return value if type(value) is int else None


class TypeProcedures(TypePrimitives):
    """A procedure of two parameters has a type such as ``(int, int, bool) procedure2``.

    `COUNTED` makes one of a curried function, and `CALLEE` gives the function back. Their types
    depend on their first operand, which is the number of parameters.
    """

    def prim(self, primitive: Primitive, operands: Sequence[Typing], /) -> Typing:
        if (primitive is COUNTED or primitive is CALLEE) and len(operands) == 2:
            count = _integer_literal(operands[0])
            if count is not None:
                rule = self._counted if primitive is COUNTED else self._callee
                return rule(count, operands[1])
        return super().prim(primitive, operands)

    @typing_rule
    def _counted(self, count: int, function: Typing) -> Steps[Type]:
        counted, curried = self._counted_and_curried(count)
        yield from self.expect(function, curried)
        return counted

    @typing_rule
    def _callee(self, count: int, procedure: Typing) -> Steps[Type]:
        counted, curried = self._counted_and_curried(count)
        yield from self.expect(procedure, counted)
        return curried

    def _counted_and_curried(self, count: int) -> tuple[Type, Type]:
        if not 0 <= count <= _MOST_PARAMETERS:
            raise self._error(f"a procedure with {count} parameters has no type")
        parameters = [self.fresh() for _ in range(count)]
        result = self.fresh()
        curried = result
        for parameter in reversed(parameters or [UNIT]):
            curried = Type("->", parameter, curried)
        return Type(f"procedure{count}", *parameters, result), curried
