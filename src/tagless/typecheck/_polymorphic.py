"""The rules that only inference has: generalisation, recursion and state."""

from collections.abc import Sequence
from typing import NamedTuple

from ..algebras import Assignment, Boxes, Recursion
from ..base import Variable, result_of
from ..core import Steps, Type
from ..lowering import components
from ..typelang import UNIT
from ._base import typing_rule
from ._simple import TypeFunctions, TypeLet, TypeUnit, TypeVariables
from ._typing import Typing
from ._unifier import Scheme, monomorphic


class Definition(NamedTuple):
    name: str
    value: Typing
    type: Type


def may_be_assigned(binder: str) -> bool:
    """A binder that a rule made up has not been analysed, so it may be."""
    return binder.assigned if isinstance(binder, Variable) else True


class PolymorphicLet(TypeLet):
    def _generalised(self, definitions: list[Definition]) -> list[Scheme]:
        unifier = self._unifier
        for name, value, type_ in definitions:
            if name and may_be_assigned(name):
                unifier.pin(type_, value.span)  # an assigned variable is a box in disguise
            elif not value.is_value:
                unifier.pin_writable(type_, value.span)
        return [unifier.generalise(type_, value.span) for _, value, type_ in definitions]

    @typing_rule
    def let(self, name: str, value: Typing, body: Typing, /) -> Steps[Type]:
        self._unifier.level += 1
        type_ = yield from self.infer(value)
        self._unifier.level -= 1
        (scheme,) = self._generalised([Definition(name, value, type_)])
        self._assume(name, scheme)
        result = yield from self.infer(body)
        self._forget(name)
        return result


def _recursive_groups(names: Sequence[str], values: Sequence[Typing]) -> list[list[int]]:
    """The positions of the definitions that need each other, each group after those it uses."""
    terms = [value.term for value in values if value.term is not None]
    if len(terms) > 1:
        return components(names, terms)
    return [list(range(len(names)))]


class TypeRecursion(PolymorphicLet, TypeFunctions, Recursion[Typing]):
    def _begin_form(self) -> None:
        """A group of top-level definitions, or an expression, is next."""

    def _define(self, names: Sequence[str], values: Sequence[Typing]) -> Steps[list[Type]]:
        """Bring the names into scope. Each is polymorphic outside its own recursive group."""
        types: dict[int, Type] = {}
        for group in _recursive_groups(names, values):
            if self._unifier.level == 0:
                self._begin_form()
            found = yield from self._define_group([(names[i], values[i]) for i in group])
            types.update(zip(group, found, strict=True))
        return [types[i] for i in range(len(names))]

    def _define_group(self, group: list[tuple[str, Typing]]) -> Steps[list[Type]]:
        self._unifier.level += 1
        definitions = [Definition(name, value, self.fresh()) for name, value in group]
        for definition in definitions:
            self._assume(definition.name, monomorphic(definition.type))
        for definition in definitions:
            yield from self.expect(definition.value, definition.type)
        for definition in definitions:
            self._forget(definition.name)
        self._unifier.level -= 1
        for definition, scheme in zip(definitions, self._generalised(definitions), strict=True):
            self._assume(definition.name, scheme)
        return [definition.type for definition in definitions]

    @typing_rule
    def letrec(
        self, names: Sequence[str], values: Sequence[Typing], body: Typing, /
    ) -> Steps[Type]:
        yield self._define(names, values)
        result = yield from self.infer(body)
        for name in names:
            self._forget(name)
        return result


class TypeBoxes(TypeUnit, Boxes[Typing]):
    @typing_rule
    def box(self, contents: Typing, /) -> Steps[Type]:
        held = yield from self.infer(contents)
        return Type("ref", held)

    @typing_rule
    def unbox(self, box: Typing, /) -> Steps[Type]:
        held = self.fresh()
        yield from self.expect(box, Type("ref", held))
        return held

    @typing_rule
    def setbox(self, box: Typing, contents: Typing, /) -> Steps[Type]:
        held = self.fresh()
        yield from self.expect(box, Type("ref", held))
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
