"""The rules for statements and declarations. A statement has the type of its value."""

from collections import Counter
from collections.abc import Iterator, Sequence
from functools import partial

from ..base import plain_name, stem_of
from ..core import Steps, Term, Type, declared_names
from ..typelang import UNIT
from ._base import Declared
from ._declarations import Rule, assume, declared_in, forget
from ._polymorphic import Definition
from ._systems import Inference
from ._typing import Typing
from ._unifier import monomorphic


def _same_as(rules: Inference, _: Typing, inner: Typing) -> Steps[Type]:
    return rules.infer(inner)


def _define(rules: Inference, this: Typing, name: str, value: Typing) -> Steps[Type]:
    rules._unifier.level += 1
    type_ = yield from rules.infer(value)
    rules._unifier.level -= 1
    (scheme,) = rules._generalised([Definition(name, value, type_)])
    rules._offered.append(Declared(name, scheme, this.span))
    return UNIT


def _define_recursive(
    rules: Inference, this: Typing, names: Sequence[str], values: Sequence[Typing]
) -> Steps[Type]:
    """As in OCaml, each name has one type throughout the group."""
    yield from rules._define_group(list(zip(names, values, strict=True)))
    declared = [Declared(name, rules._scope[name][-1], this.span) for name in names]
    forget(rules, declared)
    rules._offered += declared
    return UNIT


def _together(rules: Inference, _: Typing, statements: Sequence[Typing]) -> Steps[Type]:
    """It is the rule of a block too, whose signature passes none of the names on."""
    before = len(rules._offered)
    last = UNIT
    for statement in statements:
        if rules._unifier.level == 0:
            rules._begin_form()
        earlier = len(rules._offered)
        last = yield from rules.infer(statement)
        assume(rules, rules._offered[earlier:])
    forget(rules, rules._offered[before:])
    return last


def _program(rules: Inference, this: Typing, statements: Sequence[Typing]) -> Steps[Type]:
    yield from _together(rules, this, statements)
    return UNIT


def _spliced(statements: Sequence[Typing]) -> Iterator[tuple[Typing, Term]]:
    pending = list(reversed(statements))
    while pending:
        statement = pending.pop()
        assert statement.term is not None
        if statement.term.op.kind == "together":
            pending += reversed(statement._parts)
        else:
            yield statement, statement.term


def _definitions_in(statement: Typing, term: Term) -> list[tuple[str, Typing]]:
    if term.op.kind in ("define", "define_recursive"):
        names = [term.args[0]] if term.op.kind == "define" else term.args[0]
        return list(zip(names, statement._parts, strict=True))
    return []


def _script(rules: Inference, this: Typing, statements: Sequence[Typing]) -> Steps[Type]:
    """A ``letrec``, after the types. Only a name with one plain definition is polymorphic."""
    flat = list(_spliced(statements))
    types = [statement for statement, term in flat if term.op.kind == "define_types"]
    declared = yield from declared_in(rules, _together(rules, this, types))
    others = [(statement, term) for statement, term in flat if term.op.kind != "define_types"]
    counts = Counter(name for _, term in others for name in declared_names(term))

    rows: list[tuple[str, Typing]] = []
    shared: dict[str, Type] = {}
    for statement, term in others:
        definitions = _definitions_in(statement, term)
        if definitions and all(counts[name] <= 1 for name, _ in definitions):
            rows += definitions
        else:
            shared |= {name: rules.fresh() for name in declared_names(term) if name not in shared}
            rows.append(("", _assigning(rules, statement, shared)))
    declared += [Declared(name, monomorphic(type_), this.span) for name, type_ in shared.items()]

    assume(rules, declared)
    yield rules._define([name for name, _ in rows], [value for _, value in rows])
    defined = [Declared(name, rules._scope[name][-1], value.span) for name, value in rows]
    forget(rules, declared + defined)
    rules._offered += declared + defined
    return UNIT


def _assigning(rules: Inference, statement: Typing, types: dict[str, Type]) -> Typing:
    """``statement``, where each name that it declares has its type already."""

    def rule() -> Steps[Type]:
        for key, scheme, span in (yield from declared_in(rules, rules.infer(statement))):
            if key in types:
                found = rules._unifier.instantiate(scheme, span)
                rules._equate(types[key], found, span, f"{key} has that type elsewhere")
        return UNIT

    typing = Typing(rule, statement.span)
    typing.term = statement.term
    return typing


def top_level(rules: Inference, program: Typing) -> Steps[list[Declared]]:
    """Infer a ``program`` or a ``script``, and give the variables that it defines.

    If it ends in an expression, give only that, under the empty name.
    """
    statements = list(_spliced(program._parts))
    if statements and statements[-1][1].op.kind == "do":
        last, _ = statements[-1]
        last.rule = partial(_define, rules, last, "", last._parts[0])
        found = _recorded(rules, last)
        yield from rules.infer(program)
        return found[-1:]
    found = _recorded(rules, program)
    yield from rules.infer(program)
    return [declared for declared in found if _is_programs_variable(declared)]


def _recorded(rules: Inference, typing: Typing) -> list[Declared]:
    """A list that will get what is on offer when the rule of ``typing`` ends."""
    found: list[Declared] = []
    rule = typing.rule

    def recording() -> Steps[Type]:
        type_: Type = yield rule()
        found.extend(rules._offered)
        return type_

    typing.rule = recording
    return found


def _is_programs_variable(declared: Declared) -> bool:
    key = declared.key
    return key != "" and key == plain_name(key) == stem_of(key) and declared.scheme.arity is None


BLOCK_RULES: dict[str, Rule] = {
    "do": _same_as,
    "effect": _same_as,
    "define": _define,
    "define_recursive": _define_recursive,
    "together": _together,
    "block": _together,
    "program": _program,
    "script": _script,
}
