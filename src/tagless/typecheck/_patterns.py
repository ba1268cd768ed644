"""The rules for tuples, ``match`` and patterns. A pattern has the type of what it matches."""

from collections.abc import Sequence

from ..core import ParseError, Steps, Type
from ..typelang import BOOL, UNIT
from ._base import Declared
from ._declarations import Rule, assume, declared_in, forget, shaped
from ._polymorphic import may_be_assigned
from ._systems import Inference
from ._typing import Typing
from ._unifier import monomorphic


def _tuple_name(length: int) -> str:
    return "*" if length > 1 else f"tuple{length}"


def tuple_type(items: Sequence[Type]) -> Type:
    return Type(_tuple_name(len(items)), *items)


def _right_to_left(rules: Inference, this: Typing, call: Typing) -> Steps[Type]:
    return rules.expect(call, this._wanted) if this._wanted else rules.infer(call)


def _tuple(rules: Inference, this: Typing, items: Sequence[Typing]) -> Steps[Type]:
    whole = shaped(rules, this, _tuple_name(len(items)), len(items))
    for item, type_ in zip(items, whole.arguments, strict=True):
        yield from rules.expect(item, type_)
    return whole


def _wildcard(rules: Inference, this: Typing) -> Type:
    return this._wanted or rules.fresh()


def _name(rules: Inference, this: Typing, name: str) -> Type:
    type_ = _wildcard(rules, this)
    rules._offered.append(Declared(name, monomorphic(type_), this.span))
    return type_


def _as(rules: Inference, this: Typing, pattern: Typing, name: str) -> Steps[Type]:
    type_ = yield from rules.expect(pattern, _wildcard(rules, this))
    rules._offered.append(Declared(name, monomorphic(type_), this.span))
    return type_


def _literal(rules: Inference, _: Typing, value: object) -> Steps[Type]:
    return rules._datum(value)


def _list(rules: Inference, this: Typing, items: Sequence[Typing]) -> Steps[Type]:
    whole = shaped(rules, this, "list", 1)
    (element,) = whole.arguments
    for item in items:
        yield from rules.expect(item, element)
    return whole


def _cons(rules: Inference, this: Typing, head: Typing, tail: Typing) -> Steps[Type]:
    whole = yield from _list(rules, this, [head])
    return (yield from rules.expect(tail, whole))


def _or(rules: Inference, this: Typing, left: Typing, right: Typing) -> Steps[Type]:
    type_ = _wildcard(rules, this)
    first = yield from _names_of(rules, left, type_)
    second = yield from _names_of(rules, right, type_)
    if lonely := first.keys() ^ second.keys():
        raise ParseError(f"{min(lonely)} must be on both sides of this pattern", this.span)
    for name, declared in second.items():
        because = f"{name} has that type on the other side of the pattern"
        rules._equate(first[name].scheme.type, declared.scheme.type, declared.span, because)
    rules._offered += first.values()
    return type_


def _view(
    rules: Inference, this: Typing, test: Typing, parts: Sequence[tuple[Typing, Typing]]
) -> Steps[Type]:
    whole = _wildcard(rules, this)
    yield from rules.expect(test, Type("->", whole, BOOL))
    for view, pattern in parts:
        part = rules.fresh()
        yield from rules.expect(view, Type("->", whole, part))
        yield from rules.expect(pattern, part)
        rules._unifier.pin(part, view.span, rules._unifier.level - 1)  # the view may make a box
    return whole


def _names_of(rules: Inference, pattern: Typing, type_: Type) -> Steps[dict[str, Declared]]:
    names: dict[str, Declared] = {}
    for declared in (yield from declared_in(rules, rules.expect(pattern, type_))):
        if declared.key in names:
            raise ParseError(f"{declared.key} is bound twice in this pattern", declared.span)
        if declared.key:
            names[declared.key] = declared
    return names


def _generalised(
    rules: Inference, subject: Typing, type_: Type, patterns: list[dict[str, Declared]]
) -> list[list[Declared]]:
    """The names of each pattern. They are as polymorphic as ``let`` would make the subject."""
    unifier = rules._unifier
    if not subject.is_value:
        unifier.pin_writable(type_, subject.span)
    for names in patterns:
        for name, scheme, span in names.values():
            if may_be_assigned(name):
                unifier.pin(scheme.type, span)
    return [
        [
            Declared(name, unifier.generalise(scheme.type, span), span)
            for name, scheme, span in names.values()
        ]
        for names in patterns
    ]


def _match(
    rules: Inference,
    _: Typing,
    subject: Typing,
    cases: Sequence[tuple[Typing, Typing | None, Typing]],
) -> Steps[Type]:
    rules._unifier.level += 1
    type_ = yield from rules.infer(subject)
    patterns = []
    for pattern, _guard, _body in cases:
        patterns.append((yield from _names_of(rules, pattern, type_)))
    rules._unifier.level -= 1

    result: Type | None = None
    scopes = _generalised(rules, subject, type_, patterns)
    for declared, (_pattern, guard, body) in zip(scopes, cases, strict=True):
        assume(rules, declared)
        if guard is not None:
            yield from rules.expect(guard, BOOL)
        result = yield from (rules.expect(body, result) if result else rules.infer(body))
        forget(rules, declared)
    return result or rules.fresh()


def _define_pattern(rules: Inference, _: Typing, pattern: Typing, value: Typing) -> Steps[Type]:
    rules._unifier.level += 1
    type_ = rules.fresh()
    names = yield from _names_of(rules, pattern, type_)
    yield from rules.expect(value, type_)
    rules._unifier.level -= 1
    (declared,) = _generalised(rules, value, type_, [names])
    rules._offered += declared
    return UNIT


PATTERN_RULES: dict[str, Rule] = {
    "right_to_left": _right_to_left,
    "tuple_of": _tuple,
    "list_of": _list,
    "match": _match,
    "define_pattern": _define_pattern,
    "wildcard": _wildcard,
    "name_pattern": _name,
    "as_pattern": _as,
    "literal_pattern": _literal,
    "tuple_pattern": _tuple,
    "list_pattern": _list,
    "cons_pattern": _cons,
    "or_pattern": _or,
    "view_pattern": _view,
}
