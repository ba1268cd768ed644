"""The check on a program's matches: constructors get their fields, and no case is missing."""

import json
import warnings
from collections import Counter
from collections.abc import Iterator, Sequence
from functools import cache
from itertools import count
from typing import NamedTuple

from ..core import (
    NIL,
    ProgramWarning,
    Steps,
    Term,
    TypeCheckError,
    declared_names,
    trampoline,
    write,
)
from ._exhaustiveness import CONS, TUPLE, Choice, Family, Head, Headed, Shape, missing_case
from ._tuples import MAKE_TUPLE
from ._variants import wrong_arity

_EMPTY = Head("[]")
_UNKNOWN = Choice(())


def _lists() -> Sequence[Head]:
    return _EMPTY, CONS


def _booleans() -> Sequence[Head]:
    return Head("false"), Head("true")


def _voids() -> Sequence[Head]:
    return [Head("()")]


def _integers() -> Iterator[Head]:
    return (Head(str(number)) for number in count())


def _strings() -> Iterator[Head]:
    yield Head('""')
    yield from (Head(f'"{number}"') for number in count())


def _others() -> Sequence[Head]:
    return [Head("_")]


def _literal(value: object) -> Shape:
    if value is NIL:
        return Headed(_EMPTY, _lists)
    if value is None:
        return Headed(Head("()"), _voids)
    if isinstance(value, bool):
        return Headed(Head("true" if value else "false"), _booleans)
    if isinstance(value, int):
        return Headed(Head(write(value)), _integers)
    if isinstance(value, str):
        return Headed(Head(json.dumps(value)), _strings)
    return Headed(Head(write(value), type=type(value)), _others)


def _tuple(items: Sequence[Shape]) -> Shape:
    return Headed(Head(TUPLE, len(items)), _tuples_of(len(items)), items)


@cache
def _tuples_of(length: int) -> Family:
    return lambda: [Head(TUPLE, length)]


class _Known(NamedTuple):
    """A constructor in scope. Its head has one part at most: several fields count as a tuple."""

    name: str
    arity: int
    head: Head
    family: Family


def _items_written(field: Term) -> int:
    """The length of a tuple that is written in place. Anything else is one item."""
    while field.op.kind == "right_to_left":
        (field,) = field.children
    makes_a_tuple = field.op.kind == "prim" and field.args[0] is MAKE_TUPLE
    if makes_a_tuple or field.op.kind in ("tuple_of", "tuple_pattern"):
        return len(field.children)
    return 1


def _check_arity(node: Term, arity: int) -> None:
    """``node`` makes or matches a variant. One tuple or wildcard may stand for all the fields."""
    name, fields = node.args
    given = len(fields)
    if given == 1 and fields[0].name == "wildcard":
        return
    if given == 1 and arity > 1:
        given = _items_written(fields[0])
    if given != arity:
        raise TypeCheckError(f"type error: {wrong_arity(name, arity, given)}", node.span)


class _Coverage:
    def __init__(self) -> None:
        self._scope: dict[str, list[_Known]] = {}
        self._declared: list[_Known] = []
        """All that are in scope, the latest last."""
        self._size = 0
        self._is_unsure = False
        self._has_views = False

    def visit(self, node: Term) -> Steps[None]:
        match node if node.op.kind else None:  # a user's form may have the name of one of ours
            case Term("define_types", (definitions,)):
                for heading, variants in definitions:
                    self._declare(heading, [(name, len(fields)) for name, fields in variants])
                return
            case Term("construct" | "constructor_pattern", (name, _)) if self._scope.get(name):
                _check_arity(node, self._scope[name][-1].arity)
            case Term("match", (_, [*cases])):
                patterns = [pattern for pattern, guard, _ in cases if guard is None]
                yield from self._warn_unless_covered(node, patterns)
            case Term("define_pattern", (pattern, _)):
                yield from self._warn_unless_covered(node, [pattern])
        outside = len(self._declared)
        for child in node.children:
            yield self.visit(child)
        if len(self._declared) > outside and not declared_names(node):  # their block ends here
            while len(self._declared) > outside:
                self._scope[self._declared.pop().name].pop()

    def _declare(self, heading: Term, variants: list[tuple[str, int]]) -> None:
        for name, times in Counter(name for name, _ in variants).items():
            if times > 1:
                message = f"type error: two constructors are named {name}"
                raise TypeCheckError(message, heading.span)
        type_ = object()
        heads = [Head(name, min(arity, 1), type_) for name, arity in variants]

        def family() -> list[Head]:
            return heads

        for (name, arity), head in zip(variants, heads, strict=True):
            self._declared.append(_Known(name, arity, head, family))
            self._scope.setdefault(name, []).append(self._declared[-1])

    def _warn_unless_covered(self, node: Term, patterns: list[Term]) -> Steps[None]:
        self._size = 0
        self._is_unsure = self._has_views = False
        shapes = yield from self._shapes(patterns)
        if not self._is_unsure and (example := missing_case(shapes, self._size)):
            message = f"this match is not exhaustive: it has no case for {example}"
            if self._has_views:
                message = f"this match may not be exhaustive: it may have no case for {example}"
            warnings.warn(ProgramWarning(message, node.span), stacklevel=1)

    def _shapes(self, patterns: Sequence[Term]) -> Steps[list[Shape]]:
        shapes: list[Shape] = []
        for pattern in patterns:
            shapes.append((yield self._shape(pattern)))
        return shapes

    def _shape(self, pattern: Term) -> Steps[Shape]:
        self._size += 1
        match pattern:
            case Term("wildcard" | "name_pattern", _):
                return None
            case Term("as_pattern", (inner, _)):
                shape: Shape = yield self._shape(inner)
                return shape
            case Term("literal_pattern", (value,)):
                return _literal(value)
            case Term("or_pattern", options):
                return Choice((yield from self._shapes(options)))
            case Term("tuple_pattern", (items,)):
                return _tuple((yield from self._shapes(items)))
            case Term("cons_pattern", halves):
                return Headed(CONS, _lists, (yield from self._shapes(halves)))
            case Term("list_pattern", (items,)):
                rest: Shape = Headed(_EMPTY, _lists)
                for item in reversed((yield from self._shapes(items))):
                    rest = Headed(CONS, _lists, (item, rest))
                return rest
            case Term("constructor_pattern", (name, fields)) if self._scope.get(name):
                known = self._scope[name][-1]
                _check_arity(pattern, known.arity)
                shapes = yield from self._shapes(fields)
                parts = [_tuple(shapes)] if len(shapes) > 1 else shapes
                return Headed(known.head, known.family, parts[: known.head.arity])
            case Term("constructor_pattern", _):  # it is declared later, or not at all
                self._is_unsure = True
            case Term("view_pattern", _):
                self._has_views = True
        return _UNKNOWN


def check_matches(program: Term) -> None:
    trampoline(_Coverage().visit(program))
