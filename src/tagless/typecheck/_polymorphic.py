"""The rules that only inference has: generalisation, recursion, state and quoted data."""

from collections.abc import Sequence
from fractions import Fraction

from ..algebras import CALLEE, COUNTED, Assignment, Boxes, Constant, Lists, Recursion
from ..base import Variable, result_of
from ..core import NIL, Primitive, Product, Steps, Symbol, Type
from ..lowering import components
from ..runtime import active_kinds, brief, split_list
from ..typelang import BOOL, INT, UNIT
from ._base import Typing, typing_rule
from ._simple import TypeFunctions, TypeLet, TypePrimitives, TypeUnit, TypeVariables
from ._unifier import Scheme

_MOST_PARAMETERS = 100_000


class PolymorphicLet(TypeLet):
    def _generalised(self, definitions: list[tuple[str, Typing, Type]]) -> list[Scheme]:
        unifier = self._unifier
        for name, value, type_ in definitions:
            if name and (not isinstance(name, Variable) or name.assigned):
                unifier.pin(type_, value.span)  # an assigned variable is a box in disguise
            elif not value.is_value:
                unifier.pin_writable(type_, value.span)
        return [unifier.generalise(type_, value.span) for _, value, type_ in definitions]

    @typing_rule
    def let(self, name: str, value: Typing, body: Typing, /) -> Steps[Type]:
        self._unifier.level += 1
        type_ = yield from self.infer(value)
        self._unifier.level -= 1
        self._assume(name, *self._generalised([(name, value, type_)]))
        result: Type = yield from self.infer(body)
        self._forget(name)
        return result


class TypeRecursion(PolymorphicLet, TypeFunctions, Recursion[Typing]):
    def _begin_form(self) -> None:
        """A group of top-level definitions, or an expression, is next."""

    def _define(self, names: Sequence[str], values: Sequence[Typing]) -> Steps[list[Type]]:
        """Bring the names into scope. Each is polymorphic outside its own recursive group."""
        terms = [value.term for value in values if value.term]
        groups = components(names, terms) if len(terms) > 1 else [list(range(len(names)))]
        types = [UNIT] * len(names)
        for group in groups:
            if self._unifier.level == 0:
                self._begin_form()
            self._unifier.level += 1
            for i in group:
                types[i] = self.fresh()
                self._assume(names[i], Scheme(frozenset(), types[i]))
            for i in group:
                yield from self.expect(values[i], types[i])
            self._unifier.level -= 1
            for i in group:
                self._forget(names[i])
            schemes = self._generalised([(names[i], values[i], types[i]) for i in group])
            for i, scheme in zip(group, schemes, strict=True):
                self._assume(names[i], scheme)
        return types

    @typing_rule
    def letrec(
        self, names: Sequence[str], values: Sequence[Typing], body: Typing, /
    ) -> Steps[Type]:
        yield self._define(names, values)
        result: Type = yield from self.infer(body)
        for name in names:
            self._forget(name)
        return result


class TypeBoxes(TypeUnit, Boxes[Typing]):
    @typing_rule
    def box(self, contents: Typing, /) -> Steps[Type]:
        return Type("ref", (yield from self.infer(contents)))

    @typing_rule
    def unbox(self, box: Typing, /) -> Steps[Type]:
        yield from self.expect(box, Type("ref", contents := self.fresh()))
        return contents

    @typing_rule
    def setbox(self, box: Typing, contents: Typing, /) -> Steps[Type]:
        yield from self.expect(box, Type("ref", held := self.fresh()))
        return (yield from self.expect(contents, held))


class TypeAssignment(TypeVariables, Assignment[Typing]):
    @typing_rule
    def assign(self, name: str, value: Typing, /) -> Steps[Type]:
        yield from self.expect(value, self._look_up(name))
        return UNIT

    @typing_rule
    def declare(self, names: Sequence[str], body: Typing, /) -> Steps[Type]:
        premise = self.infer(body)
        for name in names:
            premise = self.binding(name, self.fresh(), premise)
        return (yield from result_of(premise))


class TypeLists(TypePrimitives, Lists[Typing]):
    @typing_rule
    def quote(self, datum: Constant, /) -> Steps[Type]:
        return self._datum(datum)

    def prim(self, primitive: Primitive, operands: Sequence[Typing], /) -> Typing:
        count = operands[0].term if primitive in (COUNTED, CALLEE) and len(operands) == 2 else None
        if count is None or count.name not in ("quote", "num") or type(count.args[0]) is not int:
            return super().prim(primitive, operands)
        return self._counted(primitive is COUNTED, count.args[0], operands[1])

    @typing_rule
    def _counted(self, wraps: bool, count: int, function: Typing) -> Steps[Type]:
        """A procedure of two parameters has a type such as ``(int, int, bool) procedure2``."""
        if not 0 <= count <= _MOST_PARAMETERS:
            raise self._error(f"a procedure with {count} parameters has no type")
        parameters, result = [self.fresh() for _ in range(count)], self.fresh()
        counted, curried = Type(f"procedure{count}", *parameters, result), result
        for parameter in reversed(parameters or [UNIT]):
            curried = Type("->", parameter, curried)
        yield from self.expect(function, curried if wraps else counted)
        return counted if wraps else curried

    def _datum(self, datum: object) -> Steps[Type]:
        kinds = (bool, BOOL), (int | Fraction, INT), (str, Type("string")), (Symbol, Type("symbol"))
        for kind, type_ in (*kinds, (type(None), UNIT)):
            if isinstance(datum, kind):
                return type_
        if own := active_kinds().of(datum):
            return self._instance(own._typed, {})
        if type(datum) is Product:
            return Type("*", (yield self._datum(datum.first)), (yield self._datum(datum.second)))
        items, tail = split_list(datum)
        if tail is not NIL and not items:
            raise self._error(f"the constant {brief(datum)} has no type")
        if tail is not NIL:
            raise self._error(f"expected a list, found {brief(datum)}")
        item = (yield self._datum(items[0])) if items else self.fresh()
        for other in items[1:]:
            self._equate(item, (yield self._datum(other)), self.span)
        return Type("list", item)
