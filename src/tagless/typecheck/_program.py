"""Using a set of rules on a program: lower it, give each node its rule, and read the types."""

from collections.abc import Callable
from functools import partial
from typing import Any, TypeAlias

from ..algebras import CONS, COUNTED, LIST
from ..core import Limits, Program, Runtime, Span, Term, Type, query, rewrite, trampoline
from ..derivations import with_readable_names
from ..lowering import (
    OPERATIONS,
    Target,
    algebra_for,
    expressions_of,
    implemented_by,
    is_bundled,
    is_inert,
    lower,
    resolve,
)
from ..signatures import Operation, bound_method
from ..syntax import reify
from ..terms import language_of, unsupported, using_kinds_of
from ..typelang import UNIT
from ._base import Declared, TypingRules
from ._blocks import BLOCK_RULES, top_level
from ._data_types import DATA_TYPE_RULES
from ._patterns import PATTERN_RULES
from ._procedures import PROCEDURE_RULES
from ._stated import stated_rule
from ._systems import Inference, TypeChecker
from ._types import Letters, parts_of, short
from ._typing import Typing
from ._unifier import monomorphic

_StoredFunction: TypeAlias = tuple[Any, ...]
"""A ``Callable`` parameter as a term keeps it: some names, then a body. Python cannot type that."""

_FEATURES_RULES = BLOCK_RULES | PATTERN_RULES | DATA_TYPE_RULES
"""These are no methods of `Inference`, where they could collide with a user's forms."""

_VALUE_IF_PARTS_ARE = {"var", "pair", "inl", "inr", "cons", "let", "letrec", "ascribe"}
_VALUE_IF_PARTS_ARE |= _FEATURES_RULES.keys() - {"view_pattern"}  # a view runs code
_DROPS_FIRST_PART = {"if_", "if0", "seq"}
_PIECES_PER_PART = 2  # a part of a type is written as about two pieces of text


def rules_for(term: Term, given: type[TypingRules], limits: Limits | None = None) -> TypingRules:
    """Our own rules come with those that the term's language carries."""
    ours = TypeChecker if issubclass(given, TypeChecker) else Inference
    return algebra_for(language_of(term), given, ours)(Runtime(limits))


def types_of_forms(program: Program, rules: TypingRules) -> list[tuple[str, Type]]:
    """The name, if it has one, and the type of each top-level form, or of each definition."""
    definitions, forms = _inferred(program, rules)
    return _readable(definitions or forms, rules)


def type_of(program: Program, rules: TypingRules) -> Type:
    """The type of the whole. That of a file is the type of its last form."""
    _, forms = _inferred(program, rules)
    _, type_ = _readable(forms, rules)[-1]
    return type_


def _inferred(program: Program, rules: TypingRules) -> tuple[list[Declared], list[Declared]]:
    """What the statements at the top level define, if it has such, and each top-level form."""
    term = reify(program)
    definitions: list[Declared] = []
    with using_kinds_of(term):
        names, forms = _forms_of(_lowered(term, rules))
        typings = typings_of(forms, rules)
        if not isinstance(rules, Inference):
            types = [trampoline(rules.infer(typing)) for typing in typings]
        elif len(forms) == 1 and is_top_level(forms[0], rules):
            definitions = trampoline(top_level(rules, typings[0]))
            types = [UNIT]
        else:
            types = trampoline(rules._define(names, typings))
    rows = zip(names, types, forms, strict=True)
    return definitions, [
        Declared(name, monomorphic(type_), form.span) for name, type_, form in rows
    ]


def is_top_level(form: Term, rules: TypingRules) -> bool:
    return form.op.kind in ("program", "script") and not implemented_by(type(rules))(form.op)


def _readable(forms: list[Declared], rules: TypingRules) -> list[tuple[str, Type]]:
    weak: dict[str, Type] | None = {} if isinstance(rules, Inference) else None
    readable = []
    for name, scheme, span in forms:
        type_ = rules._unifier.readable(scheme.type, Letters(), weak)
        _check_result(type_, rules, span)
        readable.append((str(name), type_))
    return readable


def for_typing_rules(term: Term) -> Term:
    """An expression, as its typing derivation shows it."""
    rules = rules_for(term, Inference)
    rules._premises = []
    return _lowered(expressions_of(term)[-1], rules)


def _lowered(term: Term, rules: TypingRules) -> Term:
    """The program in the forms that have a rule."""
    has_method = implemented_by(type(rules))
    infers = isinstance(rules, Inference)
    is_shown = rules._premises is not None  # in a derivation

    def has_rule(op: Operation) -> bool:
        # The checker keeps to its calculus, and to what a user adds.
        may_state_one = infers or not is_bundled(op)
        # To the checker a block is what it expands to, which no match or variant can be.
        is_listed = op.kind in _FEATURES_RULES and (infers or op.kind not in BLOCK_RULES)
        if op.kind in PROCEDURE_RULES and infers and is_shown:
            return True
        return has_method(op) or is_listed or (op.typing is not None and may_state_one)

    who = "the type checker" if isinstance(rules, TypeChecker) else "type inference"
    target = Target(has_rule, who, type(rules), clauses="ignored")
    lowered = lower(term, target, keep_file=infers)
    if is_shown:
        lowered = with_readable_names(rewrite(lowered, _without_order))
    return resolve(lowered, positions=False)


def _without_order(node: Term) -> Term | None:
    """The order of evaluation is nothing to a type."""
    return node.children[0] if node.op.kind == "right_to_left" else None


def _forms_of(program: Term) -> tuple[list[str], list[Term]]:
    """The top-level forms with their names. That of an expression is empty."""
    if program.op.kind != "module":
        return [""], [program]
    names, values, body = program.args
    return [*names, ""], [*values, body]


def typings_of(forms: list[Term], rules: TypingRules) -> list[Typing]:
    has_method = implemented_by(type(rules))

    def reopened(_: object, stored: _StoredFunction) -> Callable[..., Typing]:
        *names, body = stored
        return partial(_called, rules, names, body)

    def typing_of(node: Term, parts: list[Typing]) -> Typing:
        rules.span = node.span
        if has_method(node.op):
            method = bound_method(rules, node.op)
            typing: Typing = method(*node._arguments(parts, reopened))
        elif node.op.kind in _FEATURES_RULES or node.op.kind in PROCEDURE_RULES:
            typing = _by_features_rule(rules, node, parts)
        else:
            typing = Typing(partial(stated_rule, rules, node, parts), node.span)
        typing.term = node
        typing._parts = parts
        typing.is_value = _is_value(node, parts)
        return typing

    return [query(form, typing_of) for form in forms]


def _by_features_rule(rules: TypingRules, node: Term, parts: list[Typing]) -> Typing:
    if not isinstance(rules, Inference):
        raise unsupported(node, "the type checker")
    rule = _FEATURES_RULES.get(node.op.kind) or PROCEDURE_RULES[node.op.kind]
    typing: Typing = Typing(lambda: rule(rules, typing, *node.args_with(parts)), node.span)
    return typing


def _called(rules: TypingRules, names: list[str], body: Typing, *arguments: Typing) -> Typing:
    """A ``Callable`` parameter binds its names as ``let`` does."""
    let = bound_method(rules, OPERATIONS["let"])
    for name, argument in zip(reversed(names), reversed(arguments), strict=True):
        body = let(name, argument, body)
    return body


def _is_value(node: Term, parts: list[Typing]) -> bool:
    """Whether the result of ``node`` certainly holds no new box, as OCaml judges that."""
    kind = node.op.kind
    if kind in _DROPS_FIRST_PART:
        return all(part.is_value for part in parts[1:])
    if kind in _VALUE_IF_PARTS_ARE or _only_wraps_operands(node):
        return all(part.is_value for part in parts)
    return kind == "procedure" or is_inert(node)


def _only_wraps_operands(node: Term) -> bool:
    if node.op.kind != "prim":
        return False
    primitive, _ = node.args
    return primitive is LIST or primitive is CONS or primitive is COUNTED


def _check_result(type_: Type, rules: TypingRules, span: Span | None) -> None:
    """It must be small enough to print, and a simple type must have no unknown left."""
    for count, _ in enumerate(type_.pieces()):  # shared parts count each time that they print
        rules._unifier.check_size(count // _PIECES_PER_PART, span)
    if isinstance(rules, TypeChecker) and any(part.is_variable for part in parts_of(type_)):
        raise rules._error(f"{short(type_)} is not fully known: add an annotation", span)
