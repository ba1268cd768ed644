"""Using a set of rules on a program."""

from collections.abc import Callable
from contextlib import suppress
from functools import partial
from typing import Any

from ..core import Limits, Program, Runtime, Term, Type, TypeCheckError, query, trampoline
from ..derivations import Derivation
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
from ..terms import language_of, using_kinds_of
from ._base import Constraint, Typing, TypingRules
from ._systems import Inference, TypeChecker
from ._types import Letters, parts_of, short

_BUILDS_VALUES = {"var", "pair", "inl", "inr", "cons", "let", "letrec", "ascribe"}
_BUILDERS = {"list", "#%counted"}


def _is_value(node: Term, parts: list[Typing]) -> bool:
    kind = node.op.kind
    if kind in ("if_", "if0", "seq"):
        return all(part.is_value for part in parts[1:])
    builds = kind in _BUILDS_VALUES or (kind == "prim" and node.args[0].name in _BUILDERS)
    return is_inert(node) or (builds and all(part.is_value for part in parts))


def _typings(program: Program, rules: TypingRules) -> tuple[Term, list[Typing]]:
    """A program that the rules can take, and a typing for each of its top-level forms."""
    has_method = implemented_by(type(rules))
    target = Target(
        lambda op: has_method(op) or (op.typing is not None and _may_use_signature(op, rules)),
        "the type checker" if isinstance(rules, TypeChecker) else "type inference",
        type(rules),
        clauses="ignored",
    )
    core = lower(reify(program), target, keep_file=isinstance(rules, Inference))

    def as_function(_: object, stored: tuple[Any, ...]) -> Callable[..., Typing]:
        """A ``Callable`` parameter binds its names as ``let`` does."""
        *names, body = stored
        let = bound_method(rules, OPERATIONS["let"])

        def apply(*arguments: Typing) -> Typing:
            result: Typing = body
            for name, argument in reversed(list(zip(names, arguments, strict=True))):
                result = let(name, argument, result)
            return result

        return apply

    def typing_of(node: Term, parts: list[Typing]) -> Typing:
        rules.span = node.span
        if has_method(node.op):
            typing: Typing = bound_method(rules, node.op)(*node._arguments(parts, as_function))
        else:
            typing = Typing(partial(rules._by_signature, node, parts), node.span)
        typing.term, typing.is_value = node, _is_value(node, parts)
        return typing

    term = resolve(core, positions=False)
    return term, [
        query(f, typing_of) for f in (term.children if term.op.kind == "module" else [term])
    ]


def _may_use_signature(op: Operation, rules: TypingRules) -> bool:
    """The checker keeps to its calculus, and to what a user adds."""
    return isinstance(rules, Inference) or not is_bundled(op)


def rules_for(term: Term, given: type[TypingRules], limits: Limits | None = None) -> TypingRules:
    """Our own rules come with those that the term's language carries."""
    ours = TypeChecker if issubclass(given, TypeChecker) else Inference
    return algebra_for(language_of(term), given, ours)(Runtime(limits))


def types_of_forms(program: Program, rules: TypingRules) -> list[tuple[str, Type]]:
    """The name, if it has one, and the type of each top-level form."""
    term = reify(program)
    with using_kinds_of(term):
        return _types_of_forms(term, rules)


def _types_of_forms(program: Term, rules: TypingRules) -> list[tuple[str, Type]]:
    term, forms = _typings(program, rules)
    names = [*term.args[0], ""] if term.op.kind == "module" else [""]
    if isinstance(rules, Inference):
        types = trampoline(rules._define(names, forms))
    else:
        types = [trampoline(rules.infer(form)) for form in forms]
    weak: dict[str, Type] | None = {} if isinstance(rules, Inference) else None
    readable = [rules._unifier.readable(type_, Letters(), weak) for type_ in types]
    for type_, form in zip(readable, forms, strict=True):
        for size, _ in enumerate(type_.pieces()):  # shared parts count each time that they print
            rules._unifier.check_size(size // 2, form.span)
        if isinstance(rules, TypeChecker) and any(part.is_variable for part in parts_of(type_)):
            raise rules._error(f"{short(type_)} is not fully known: add an annotation", form.span)
    return list(zip(map(str, names), readable, strict=True))


def infer(
    program: Program, rules: type[Inference] = Inference, limits: Limits | None = None
) -> Type:
    """The principal type of a program; for a file, that of its last form."""
    term = reify(program)
    return types_of_forms(term, rules_for(term, rules, limits))[-1][1]


def check(
    program: Program, rules: type[TypeChecker] = TypeChecker, limits: Limits | None = None
) -> Type:
    """The type of a program of the simply typed lambda calculus.

    >>> from tagless import parse
    >>> print(check(parse("(lambda ([p : (* int bool)]) (ann (inl (fst p)) (+ int unit)))")))
    int * bool -> (int, unit) either
    """
    term = reify(program)
    return types_of_forms(term, rules_for(term, rules, limits))[-1][1]


def constraints(program: Program, rules: type[TypingRules] = Inference) -> list[Constraint]:
    """The equations that inference solves, in its order, up to the first that has no solution."""
    algebra = rules_for(program := reify(program), rules)
    algebra._constraints = found = list[Constraint]()
    with suppress(TypeCheckError):
        types_of_forms(program, algebra)
    return found


def derive_type(
    program: Program, rules: type[TypingRules] = Inference, limits: Limits | None = None
) -> Derivation[Any]:
    """The typing derivation of a program; for a file, of its last expression."""
    algebra = rules_for(program := reify(program), rules, limits)
    algebra._premises = derivations = list[Derivation[Any]]()
    types_of_forms(expressions_of(program)[-1], algebra)
    return derivations[-1]
