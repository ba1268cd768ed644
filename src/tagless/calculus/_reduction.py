"""Reduction in the lambda calculus, one step at a time."""

from collections.abc import Iterator, Sequence
from typing import Literal, TypeAlias

from ..algebras import CONS, INL, INR, LIST, TUPLE
from ..base import done
from ..core import (
    NIL,
    Limits,
    Primitive,
    Program,
    Runtime,
    Steps,
    Term,
    Value,
    substitute,
    trampoline,
)
from ..lowering import as_written, build, in_language, pure_core
from ..syntax import reify
from ..terms import language_of
from ._delta import STUCK, delta
from ._values import Lambda, Suspended, construction_of, opened, quoted

Order: TypeAlias = Literal["normal", "applicative", "name", "value"]

_DEFAULT_LIMITS = Limits(max_steps=10_000)


def _is_data(term: Term) -> bool:
    """A call of a constructor is no redex: it is how a piece of data is written."""
    if term.name != "prim":
        return False
    primitive, _ = term.args
    return any(primitive is constructor for constructor in (CONS, TUPLE, INL, INR))


def _as_value(delayed: Value) -> Steps[Value]:
    """What an operand is already, without a step."""
    term = quoted(delayed)
    match term:
        case Term("prim", (constructor, operands)) if _is_data(term):
            return done(constructor.function(*map(Suspended, operands)))
        case Term("fun"):
            return done(Lambda(term))
        case Term("quote", (value,)):
            return done(value)
    return done(STUCK)


def _contract(node: Term, runtime: Runtime) -> Term | None:
    """What a redex becomes."""
    match node:
        case Term("app", (Term("fun", (name, body)), value)) | Term("let", (name, value, body)):
            return substitute(body, {name: value})
        case Term("if_", (Term("quote", (bool(holds),)), Term() as then, Term() as otherwise)):
            return then if holds else otherwise
        case Term("seq", (_, Term() as second)):
            return second
        case Term("letrec", (names, values, body)):
            return _unfolded(names, values, body)
        case Term("quote", (value,)) if construction_of(value) or type(value) is Lambda:
            return opened(node)
        case Term("prim", (primitive, operands)) if not _is_data(node):
            return _applied(primitive, operands, runtime)
    return None


def _unfolded(names: Sequence[str], values: Sequence[Term], body: Term) -> Term:
    """Each name stands for its value, inside the same definitions."""
    meanings = {
        name: build("letrec", names, values, value)
        for name, value in zip(names, values, strict=True)
        if name
    }
    return substitute(body, meanings)


def _applied(primitive: Primitive, operands: Sequence[Term], runtime: Runtime) -> Term | None:
    if primitive is LIST:
        chain = build("quote", NIL)
        for operand in reversed(operands):
            chain = build("prim", CONS, [operand, chain])
        return chain
    delayed = [Suspended(operand) for operand in operands]
    result = trampoline(delta(primitive, delayed, _as_value, runtime))
    return None if result is STUCK else opened(quoted(result))


def _reducible_parts(node: Term, count: int, order: Order) -> int:
    """How many of a node's ``count`` children, from the left, a step may be in."""
    if order in ("normal", "applicative"):
        return count
    match node.name:
        case "app":
            return 2 if order == "value" else 1
        case "let":
            return 1 if order == "value" else 0
        case "if_" | "seq":
            return 1
        case "prim":
            return 0 if order == "name" and _is_data(node) else count
    return 0


def _step(node: Term, order: Order, runtime: Runtime) -> Steps[Term | None]:
    """The term after one step, if there is a redex."""
    # A conditional and a letrec go first in any order, or no recursion would ever end.
    outermost = order in ("normal", "name") or node.name in ("if_", "letrec")
    if outermost and (contracted := _contract(node, runtime)):
        return contracted
    children = node.children
    for index in range(_reducible_parts(node, len(children), order)):
        stepped = yield _step(children[index], order, runtime)
        if stepped is not None:
            children[index] = stepped
            return node.with_children(children)
    return None if outermost else _contract(node, runtime)


def reductions(
    program: Program, order: Order = "normal", limits: Limits | None = None
) -> Iterator[Term]:
    """The term, and then the term after each step; by default 10,000 steps at most.

    ``normal`` order takes the leftmost outermost redex and ``applicative`` the leftmost innermost.
    ``name`` and ``value`` are their weak forms, which never reduce inside a function.

    >>> from tagless import parse, show
    >>> [show(t) for t in reductions(parse("((lambda (x) (f x x)) (+ 1 2))"), "applicative")]
    ['((lambda (x) ((f x) x)) (+ 1 2))', '((lambda (x) ((f x) x)) 3)', '((f 3) 3)']
    """
    if order not in ("normal", "applicative", "name", "value"):
        raise ValueError(f"the orders are normal, applicative, name and value, not {order!r}")
    runtime = Runtime(limits or _DEFAULT_LIMITS)
    written = reify(program)
    language = language_of(written)
    term = pure_core(written, "reduction")
    while True:
        yield in_language(as_written(term), language)
        stepped = trampoline(_step(term, order, runtime))
        if stepped is None:
            return
        runtime.step(stepped.span)
        term = stepped
