from abc import abstractmethod
from collections.abc import Sequence
from typing import Annotated, Protocol, TypeVar

from ..core import Declares, ParseError, Refers, Term, expansion, fresh, primitives, sexp, values
from ._blocks import Blocks
from ._carrier import E, P, S
from ._literals import constant
from ._matching import matcher_for, no_match
from ._ordering import COMPARE
from ._patterns import Patterns
from ._tuples import ITEM, MAKE_TUPLE
from ._variants import (
    ALL_FIELDS,
    CONSTRUCT,
    CONSTRUCTOR_KIND,
    DECLARE,
    FIELD_AT,
    IS_MADE_BY,
    VARIANT_KIND,
)

Y = TypeVar("Y")
"""Types, as a program writes them."""


@primitives(DECLARE, CONSTRUCT, IS_MADE_BY, FIELD_AT, ALL_FIELDS, COMPARE)
@values(CONSTRUCTOR_KIND, VARIANT_KIND)
class DataTypes(Blocks[E, S], Patterns[E, P], Protocol[E, S, P, Y]):
    """Variants with type parameters. The sort ``Y`` is that of the types in a declaration.

    A constructor is a name like any other, so it has a scope and can be shadowed.
    """

    @abstractmethod
    @sexp("(define-types definitions ...)")
    def define_types(
        self,
        definitions: Sequence[tuple[Y, Sequence[tuple[Annotated[str, Declares()], Sequence[Y]]]]],
        /,
    ) -> S:
        """Types that may refer to each other. Each is a heading and some variants.

        A heading is the new type on its parameters, such as ``'a tree``. A variant is a constructor
        and the types of its fields.
        """

    @abstractmethod
    @sexp("(type name arguments ...)")
    def named_type(self, name: str, arguments: Sequence[Y] = (), /) -> Y:
        """Such as ``int`` or ``'a list``. A function's type is called ``->``, a tuple's ``*``."""

    @abstractmethod
    def type_variable(self, name: str, /) -> Y: ...

    @abstractmethod
    @sexp("(construct constructor fields ...)")
    def construct(self, constructor: Annotated[str, Refers()], fields: Sequence[E] = (), /) -> E:
        """As in ML, several fields may also be given as one tuple that is written in place."""

    @abstractmethod
    @sexp("(constructor-pattern constructor fields ...)")
    def constructor_pattern(
        self,
        constructor: Annotated[str, Refers()],
        fields: Annotated[Sequence[P], Declares()] = (),
        /,
    ) -> P:
        """One tuple pattern, or one wildcard, may also stand for all the fields."""

    @abstractmethod
    def define_pattern(self, pattern: Annotated[P, Declares()], value: E, /) -> S:
        """Define the names of ``pattern``. It is an error if ``value`` does not match."""

    def compare(self, left: E, right: E, /) -> E:
        """-1, 0 or 1, by the order of any two data of one type. Functions have none."""
        return self.prim(COMPARE, [left, right])


_Terms = DataTypes[Term, Term, Term, Term]


@expansion(DataTypes, "define_types")
def _define_types(
    g: _Terms, definitions: Sequence[tuple[Term, Sequence[tuple[str, Sequence[Term]]]]]
) -> Term:
    statements: list[Term] = []
    for heading, variants in definitions:
        if heading.name != "named_type":
            raise ParseError("expected the name of the new type", heading.span)
        type_name, _ = heading.args
        for position, (name, fields) in enumerate(variants):
            facts = [constant(g, fact) for fact in (str(name), len(fields), position, type_name)]
            statements.append(g.define(name, g.prim(DECLARE, facts)))
    return g.together(statements)


@expansion(DataTypes, "construct")
def _construct(g: _Terms, constructor: str, fields: Sequence[Term]) -> Term:
    return g.prim(CONSTRUCT, [g.var(constructor), *fields])


@expansion(DataTypes, "define_pattern")
def _define_pattern(g: _Terms, pattern: Term, value: Term) -> Term:
    if pattern.name == "name_pattern":
        (name,) = pattern.args
        return g.define(name, value)
    subject, found = fresh("subject"), fresh("found")
    matcher = matcher_for(g, pattern, subject)
    named = [g.var(name) for name in matcher.names]
    result = g.prim(MAKE_TUPLE, named) if named else g.void()
    matched = g.let(subject, value, matcher.case(None, result, no_match(g, subject)))
    if not matcher.names:
        return g.do(matched)
    statements = [g.define(found, matched)]
    for index, name in enumerate(matcher.names):
        statements.append(g.define(name, g.prim(ITEM, [g.var(found), constant(g, index)])))
    return g.together(statements)
