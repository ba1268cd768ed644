"""Reduction in the lambda calculus, one step at a time."""

from collections.abc import Iterator
from typing import Any, Literal, TypeAlias

from ..algebras import CONS, LIST
from ..base import done
from ..core import NIL, Limits, Program, Runtime, Steps, Term, Value, substitute, trampoline
from ..lowering import as_written, build, in_language, pure_core
from ..syntax import reify
from ..terms import language_of
from ._delta import STUCK, delta
from ._values import Lambda, Suspended, construction_of, opened, quoted

Order: TypeAlias = Literal["normal", "applicative", "name", "value"]
_CONSTRUCTORS = ("cons", "tuple", "inl", "inr")


def _as_value(delayed: Suspended) -> Steps[Value]:
    term = delayed.term
    if term.name == "prim" and term.args[0].name in _CONSTRUCTORS:
        return done(term.args[0].function(*map(Suspended, term.args[1])))
    if term.name == "fun":
        return done(Lambda(term))
    return done(term.args[0] if term.name == "quote" else STUCK)


def _contract(node: Term, runtime: Runtime) -> Term | None:
    """What a redex becomes."""
    match node:
        case Term("app", (Term("fun", (name, body)), value)) | Term("let", (name, value, body)):
            return substitute(body, {name: value})
        case Term("if_", (Term("quote", (bool(holds),)), then, otherwise)):
            chosen: Term = then if holds else otherwise
            return chosen
        case Term("seq", (_, second)):
            rest: Term = second
            return rest
        case Term("letrec", (names, values, body)):
            pairs = zip(names, values, strict=True)
            return substitute(body, {n: build("letrec", names, values, v) for n, v in pairs if n})
        case Term("quote", (value,)) if construction_of(value) or type(value) is Lambda:
            return opened(node)
        case Term("prim", (primitive, operands)) if primitive is LIST:
            chain = build("quote", NIL)
            for operand in reversed(operands):
                chain = build("prim", CONS, [operand, chain])
            return chain
        case Term("prim", (primitive, operands)) if primitive.name not in _CONSTRUCTORS:
            result = trampoline(delta(primitive, [*map(Suspended, operands)], _as_value, runtime))
            return None if result is STUCK else opened(quoted(result))
    return None


def _reducible_parts(node: Term, order: Order) -> int:
    """How many of the first children a step may be in."""
    count = len(node.children)
    if order in ("normal", "applicative") or not count:
        return count
    if node.name in ("fun", "letrec") or (node.name == "let" and order == "name"):
        return 0
    if node.name == "prim":
        return 0 if order == "name" and node.args[0].name in _CONSTRUCTORS else count
    return 2 if node.name == "app" and order == "value" else 1


def _step(node: Term, order: Order, runtime: Runtime) -> Steps[Term | None]:
    # A conditional and a letrec go first in any order, or no recursion would ever end.
    outermost = order in ("normal", "name") or node.name in ("if_", "letrec")
    if outermost and (result := _contract(node, runtime)):
        return result
    children: list[Any] = node.children
    for index in range(_reducible_parts(node, order)):
        if (stepped := (yield _step(children[index], order, runtime))) is not None:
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
    runtime = Runtime(limits or Limits(max_steps=10_000))
    language = language_of(program := reify(program))
    term: Term | None = pure_core(program, "reduction")
    while term is not None:
        yield in_language(as_written(term), language)
        if (term := trampoline(_step(term, order, runtime))) is not None:
            runtime.step(term.span)
