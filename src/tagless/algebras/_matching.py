"""From a ``match`` to plain tests.

A pattern becomes a row of steps, each of which tests a value or names a part of one. The steps of
a case make one condition, so its body and the cases after it each stand in the result just once,
and in tail position. The pattern's own names are bound last: no test or view can see them.
"""

from collections.abc import Sequence
from operator import attrgetter, eq
from typing import NamedTuple, Protocol, TypeAlias

from ..core import (
    ANY,
    NIL,
    Builtin,
    DomainError,
    Kind,
    Pair,
    ParseError,
    Primitive,
    Steps,
    Term,
    UnsupportedFeature,
    Value,
    equal,
    fresh,
    trampoline,
)
from ._booleans import Booleans
from ._carrier import T
from ._functions import Functions
from ._let import Let
from ._lists import A_PAIR
from ._literals import constant
from ._operands import ANY_SURFACE
from ._predicates import predicate
from ._tuples import IS_TUPLE, ITEM, MAKE_TUPLE, Tuples
from ._variants import ALL_FIELDS, FIELD_AT, IS_MADE_BY

_MATCHED = Kind("a value that some case matches", lambda _: False)


def _no_match(value: Value) -> Value:
    """A mismatch has the wording, with the value cut short. But this is no error of types."""
    raise DomainError(_MATCHED.mismatch("match", value).message)


NO_MATCH = Builtin("#%no-match", [ANY_SURFACE], _no_match)
IS_LITERAL = Builtin("#%is?", [ANY, ANY], equal, total=True, binary=eq)
IS_EMPTY = predicate("#%empty?", lambda value: value is NIL)
IS_CELL = predicate("#%cell?", lambda value: type(value) is Pair)
HEAD = Builtin("#%head", [A_PAIR], attrgetter("car"))
TAIL = Builtin("#%tail", [A_PAIR], attrgetter("cdr"))


class Testing(Functions[T], Let[T], Booleans[T], Tuples[T], Protocol[T]):
    """The forms that a ``match`` is made of."""


class _Test(NamedTuple):
    condition: Term


class _Bind(NamedTuple):
    name: str
    value: Term


_Step: TypeAlias = _Test | _Bind


class Matcher:
    """The steps that match one pattern."""

    def __init__(self, g: Testing[Term]) -> None:
        self._g = g
        self._steps: list[_Step] = []
        self.names: dict[str, str] = {}
        """For each name of the pattern, the temporary that has its value."""
        self._is_repeatable = True
        """Whether the steps only take data apart, so that they may be run again."""

    def add(self, pattern: Term, subject: str) -> Steps[None]:
        """Add the steps that match ``pattern`` against the variable ``subject``."""
        value = self._g.var(subject)
        match pattern:
            case Term("wildcard", ()):
                pass
            case Term("name_pattern", (name,)):
                self._name(name, subject, pattern)
            case Term("as_pattern", (inner, name)):
                yield self.add(inner, subject)
                self._name(name, subject, pattern)
            case Term("literal_pattern", (literal,)):
                self._test(IS_LITERAL, value, constant(self._g, literal))
            case Term("tuple_pattern", (items,)):
                self._test(IS_TUPLE, value, constant(self._g, len(items)))
                yield from self._indexed(items, ITEM, value)
            case Term("cons_pattern", (head, tail)):
                self._test(IS_CELL, value)
                yield from self._part(head, self._g.prim(HEAD, [value]))
                yield from self._part(tail, self._g.prim(TAIL, [value]))
            case Term("list_pattern", (items,)):
                yield from self._list(items, value)
            case Term("constructor_pattern", (name, fields)):
                yield from self._constructed(name, fields, value)
            case Term("or_pattern", (left, right)):
                yield from self._either(pattern, left, right, subject)
            case Term("view_pattern", (test, parts)):
                self._is_repeatable = False
                self._steps.append(_Test(self._applied(test, value)))
                for view, part in parts:
                    yield from self._part(part, self._applied(view, value))
            case _:
                raise UnsupportedFeature(f"`{pattern.op.keyword}` is no pattern", pattern.span)

    def _name(self, name: str, temporary: str, pattern: Term) -> None:
        if name in self.names:
            raise ParseError(f"{name} is bound twice in this pattern", pattern.span)
        if name:
            self.names[name] = temporary

    def _test(self, primitive: Primitive, *operands: Term) -> None:
        self._steps.append(_Test(self._g.prim(primitive, operands)))

    def _bind(self, value: Term) -> str:
        temporary = fresh("part")
        self._steps.append(_Bind(temporary, value))
        return temporary

    def _part(self, pattern: Term, value: Term) -> Steps[None]:
        if pattern.name != "wildcard":
            yield self.add(pattern, self._bind(value))

    def _indexed(self, patterns: Sequence[Term], select: Primitive, whole: Term) -> Steps[None]:
        for index, pattern in enumerate(patterns):
            yield from self._part(pattern, self._g.prim(select, [whole, constant(self._g, index)]))

    def _list(self, items: Sequence[Term], rest: Term) -> Steps[None]:
        for item in items:
            self._test(IS_CELL, rest)
            yield from self._part(item, self._g.prim(HEAD, [rest]))
            rest = self._g.var(self._bind(self._g.prim(TAIL, [rest])))
        self._test(IS_EMPTY, rest)

    def _constructed(self, name: str, fields: Sequence[Term], value: Term) -> Steps[None]:
        self._test(IS_MADE_BY, self._g.var(name), value)
        if len(fields) == 1:  # it may be a tuple that stands for several
            yield from self._part(fields[0], self._g.prim(ALL_FIELDS, [value]))
        else:
            yield from self._indexed(fields, FIELD_AT, value)

    def _applied(self, function: Term, argument: Term) -> Term:
        """A function that is written in place needs no call."""
        if function.op.kind == "fun":
            parameter, body = function.args
            return self._g.let(parameter, argument, body)
        return self._g.app(function, argument)

    def _either(self, pattern: Term, left: Term, right: Term, subject: str) -> Steps[None]:
        g = self._g
        first, second = Matcher(g), Matcher(g)
        yield first.add(left, subject)
        yield second.add(right, subject)
        if lonely := first.names.keys() ^ second.names.keys():
            raise ParseError(f"{min(lonely)} must be on both sides of this pattern", pattern.span)
        names = list(first.names)
        if not names:
            yes = g.boolean(True)
            self._steps.append(_Test(g.if_(first._if_all_pass(yes), yes, second._if_all_pass(yes))))
            return
        tried = fresh("found")
        otherwise = second._found(names)
        either = g.if_(self._is_found(tried, names), g.var(tried), otherwise)
        found = self._bind(g.let(tried, first._found(names), either))
        self._steps.append(_Test(self._is_found(found, names)))
        self._is_repeatable = False
        for name, item in zip(names, self._items(found, names), strict=True):
            self._name(name, self._bind(item), pattern)

    # Where steps must run only once, they give a tuple of what the names stand for, or else false.

    def _found(self, names: list[str], guard: Term | None = None) -> Term:
        g = self._g
        values = g.prim(MAKE_TUPLE, [g.var(name) for name in names])
        if guard is not None:
            values = g.if_(guard, values, g.boolean(False))
        return self._if_all_pass(self._with_names(values))

    def _is_found(self, found: str, names: list[str]) -> Term:
        return self._g.prim(IS_TUPLE, [self._g.var(found), constant(self._g, len(names))])

    def _items(self, found: str, names: list[str]) -> list[Term]:
        g = self._g
        return [g.prim(ITEM, [g.var(found), constant(g, index)]) for index in range(len(names))]

    def _with_names(self, body: Term) -> Term:
        for name, temporary in reversed(self.names.items()):
            body = self._g.let(name, self._g.var(temporary), body)
        return body

    def _if_all_pass(self, result: Term, steps: list[_Step] | None = None) -> Term:
        """``result`` after the steps, or false as soon as a test fails."""
        for step in reversed(self._steps if steps is None else steps):
            if isinstance(step, _Bind):
                result = self._g.let(step.name, step.value, result)
            else:
                result = self._g.if_(step.condition, result, self._g.boolean(False))
        return result

    def case(self, guard: Term | None, body: Term, otherwise: Term) -> Term:
        """``body``, with the names bound, if the pattern and guard hold. Else ``otherwise``."""
        g = self._g
        if guard is None and self._is_repeatable:
            return self._plain_case(body, otherwise)
        names = list(self.names)
        found = fresh("found")
        for name, item in zip(names, self._items(found, names), strict=True):
            body = g.let(name, item, body)
        chosen = g.if_(self._is_found(found, names), body, otherwise)
        return g.let(found, self._found(names, guard), chosen)

    def _plain_case(self, body: Term, otherwise: Term) -> Term:
        """Test first, and then take the value apart again: that is quicker than a tuple."""
        binds: list[_Step] = [step for step in self._steps if isinstance(step, _Bind)]
        body = self._if_all_pass(self._with_names(body), binds if self.names else [])
        before = list(self._steps)
        while before:
            last = before.pop()
            if isinstance(last, _Test):
                return self._g.if_(self._if_all_pass(last.condition, before), body, otherwise)
        return body


def matcher_for(g: Testing[Term], pattern: Term, subject: str) -> Matcher:
    matcher = Matcher(g)
    trampoline(matcher.add(pattern, subject))
    return matcher


def no_match(g: Testing[Term], subject: str) -> Term:
    return g.prim(NO_MATCH, [g.var(subject)])
