"""The rules that the checker and inference have in common, one mixin a feature."""

from collections.abc import Sequence

from ..algebras import (
    Annotations,
    Arithmetic,
    Booleans,
    If0,
    Let,
    Primitives,
    Products,
    Sequencing,
    Sums,
    Unit,
    Variables,
)
from ..core import Primitive, Steps, Type, UnsupportedFeature
from ..terms import name_for
from ..typelang import BOOL, INT, UNIT
from ._base import TypingRules, typing_rule
from ._types import parsed
from ._typing import Typing


class TypeArithmetic(TypingRules, Arithmetic[Typing]):
    @typing_rule
    def num(self, value: int, /) -> Type:
        return INT

    @typing_rule
    def add(self, left: Typing, right: Typing, /) -> Steps[Type]:
        yield from self.expect(left, INT)
        yield from self.expect(right, INT)
        return INT

    sub = mul = div = add


class TypeBooleans(TypingRules, Booleans[Typing], If0[Typing]):
    @typing_rule
    def boolean(self, value: bool, /) -> Type:
        return BOOL

    @typing_rule
    def if_(self, condition: Typing, then: Typing, otherwise: Typing, /) -> Steps[Type]:
        yield from self.expect(condition, BOOL)
        result = yield from self.infer(then)
        return (yield from self.expect(otherwise, result))

    @typing_rule
    def if0(self, number: Typing, zero: Typing, otherwise: Typing, /) -> Steps[Type]:
        yield from self.expect(number, INT)
        result = yield from self.infer(zero)
        return (yield from self.expect(otherwise, result))


class TypeUnit(TypingRules, Sequencing[Typing], Unit[Typing]):
    @typing_rule
    def void(self) -> Type:
        return UNIT

    @typing_rule
    def seq(self, first: Typing, second: Typing, /) -> Steps[Type]:
        yield from self.infer(first)
        return (yield from self.infer(second))


class TypeVariables(TypingRules, Variables[Typing]):
    @typing_rule
    def var(self, name: str, /) -> Type:
        return self._look_up(name)


class TypeLet(TypeVariables, Let[Typing]):
    @typing_rule
    def let(self, name: str, value: Typing, body: Typing, /) -> Steps[Type]:
        type_ = yield from self.infer(value)
        return (yield from self.binding(name, type_, self.infer(body)))


class TypeFunctions(TypeVariables, Annotations[Typing]):
    def _written(self, type_: Type) -> Type:
        """The meaning of an annotation."""
        return type_

    @typing_rule
    def fun(self, parameter: str, body: Typing, /) -> Steps[Type]:
        given = self.fresh() if parameter else UNIT
        result = yield from self.binding(parameter, given, self.infer(body))
        return Type("->", given, result)

    @typing_rule
    def typed_fun(self, parameter: str, type: Type, body: Typing, /) -> Steps[Type]:
        given = self._written(type)
        result = yield from self.binding(parameter, given, self.infer(body))
        return Type("->", given, result)

    @typing_rule
    def app(self, function: Typing, argument: Typing, /) -> Steps[Type]:
        parameter, result = self.fresh(), self.fresh()
        yield from self.expect(function, Type("->", parameter, result))
        yield from self.expect(argument, parameter)
        return result

    @typing_rule
    def ascribe(self, term: Typing, type: Type, /) -> Steps[Type]:
        return (yield from self.expect(term, self._written(type)))


class TypePrimitives(TypingRules, Primitives[Typing]):
    @typing_rule
    def prim(self, primitive: Primitive, operands: Sequence[Typing], /) -> Steps[Type]:
        primitive.kinds(len(operands), self.span)  # refuses a wrong number of operands
        if primitive.type is None:
            node = self._current.term if self._current else None
            name = name_for(node, primitive.name) if node else primitive.name
            raise UnsupportedFeature(f"`{name}` has no typing rule", self.span)
        result = self._instance(parsed(primitive.type), {})
        parameters = []
        for _ in range(primitive.arity):
            parameter, result = result.arguments
            parameters.append(parameter)
        last = len(parameters) - 1  # any further operands have the type of the last parameter
        for index, operand in enumerate(operands):
            yield from self.expect(operand, parameters[min(index, last)])
        return result


class TypeProducts(TypePrimitives, Products[Typing]):
    @typing_rule
    def pair(self, first: Typing, second: Typing, /) -> Steps[Type]:
        first_type = yield from self.infer(first)
        second_type = yield from self.infer(second)
        return Type("*", first_type, second_type)

    @typing_rule
    def fst(self, pair: Typing, /) -> Steps[Type]:
        first, second = self.fresh(), self.fresh()
        yield from self.expect(pair, Type("*", first, second))
        return first

    @typing_rule
    def snd(self, pair: Typing, /) -> Steps[Type]:
        first, second = self.fresh(), self.fresh()
        yield from self.expect(pair, Type("*", first, second))
        return second


class TypeSums(TypeLet, TypeFunctions, TypeBooleans, TypePrimitives, Sums[Typing]):
    @typing_rule
    def inl(self, value: Typing, /) -> Steps[Type]:
        left = yield from self.infer(value)
        return Type("either", left, self.fresh())

    @typing_rule
    def inr(self, value: Typing, /) -> Steps[Type]:
        left = self.fresh()
        right = yield from self.infer(value)
        return Type("either", left, right)

    @typing_rule
    def either(self, sum: Typing, on_left: Typing, on_right: Typing, /) -> Steps[Type]:
        left, right, result = self.fresh(), self.fresh(), self.fresh()
        yield from self.expect(sum, Type("either", left, right))
        yield from self.expect(on_left, Type("->", left, result))
        yield from self.expect(on_right, Type("->", right, result))
        return result
