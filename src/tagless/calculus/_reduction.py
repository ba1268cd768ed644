"""Reduction in the lambda calculus, one step at a time."""

from collections import Counter
from collections.abc import Iterator, Mapping, Sequence
from functools import partial
from typing import Literal, TypeAlias

from ..algebras import CONS, COUNTED, INL, INR, IS_LEFT, LIST, PAYLOAD, RECORD, TUPLE
from ..base import done, each, fresh
from ..core import (
    NIL,
    Limits,
    Primitive,
    Program,
    Runtime,
    Steps,
    Term,
    Value,
    rewrite,
    substitute,
    subterms,
    trampoline,
)
from ..lowering import as_written, build, components, in_language, pure_core
from ..syntax import reify
from ..terms import free_keys, language_of
from ._delta import STUCK, delta
from ._values import Lambda, Suspended, construction_of, opened, quoted

Order: TypeAlias = Literal["normal", "applicative", "name", "value"]
ORDERS: tuple[Order, ...] = ("normal", "applicative", "name", "value")

_DEFAULT_LIMITS = Limits(max_steps=10_000)


def _is_data(term: Term) -> bool:
    """A call of a constructor is no redex: it is how a piece of data is written."""
    if term.name != "prim":
        return False
    primitive, _ = term.args
    return any(primitive is constructor for constructor in (CONS, TUPLE, INL, INR))


def _is_strict_data(term: Term) -> bool:
    """Neither is a call of these constructors, though they need the values of their operands."""
    return term.name == "prim" and (term.args[0] is RECORD or term.args[0] is COUNTED)


def _result(primitive: Primitive, operands: Sequence[Term], runtime: Runtime) -> Steps[Value]:
    delayed = [Suspended(operand) for operand in operands]
    return delta(primitive, delayed, partial(_as_value, runtime), runtime)


def _as_value(runtime: Runtime, delayed: Value) -> Steps[Value]:
    """What an operand is already, without a step."""
    term = quoted(delayed)
    match term:
        case Term("prim", (constructor, operands)) if _is_data(term):
            return done(constructor.function(*map(Suspended, operands)))
        case Term("prim", (constructor, operands)) if _is_strict_data(term):
            return _result(constructor, operands, runtime)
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
        case Term("either", (Term("prim", (tag, (inside,))), left, right)) if tag in (INL, INR):
            return build("app", left if tag is INL else right, inside)
        case Term("fold", (Term() as zero, step, Term("quote", (n,)))) if type(n) is int and n >= 0:
            once = build("app", step, zero)
            return build("fold", once, step, build("quote", n - 1)) if n else zero
        case Term("seq", (_, Term() as second)):
            return second
        case Term("letrec", (names, values, body)):
            return _unfolded(names, values, body)
        case Term("quote", (value,)) if construction_of(value) or type(value) is Lambda:
            return opened(node)
        case Term("prim", (primitive, operands)) if not (_is_data(node) or _is_strict_data(node)):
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
    result = trampoline(_result(primitive, operands, runtime))
    if result is STUCK:
        return None
    if all(operand.name == "quote" for operand in operands):
        return opened(quoted(result))
    return trampoline(_written_out(quoted(result)))


def _written_out(result: Term) -> Steps[Term]:
    """Data that holds terms cannot stay a quotation, which nobody could read."""
    term = opened(result)
    if term is result or term.name != "prim":
        return term
    return term.with_children((yield from each(map(_written_out, term.children))))


def _reducible_parts(node: Term, count: int, order: Order) -> Sequence[int]:
    """Which of a node's ``count`` children a step may be in, in the order to try them."""
    if node.name == "fold" and order in ("normal", "name"):  # the number says what is needed
        return (2, 0, 1) if order == "normal" else (2,)
    if order in ("normal", "applicative"):
        return range(count)
    match node.name:
        case "app" | "either" | "fold":
            return range(count if order == "value" else 1)
        case "let":
            return range(1 if order == "value" else 0)
        case "if_" | "seq":
            return range(1)
        case "prim":
            return range(0 if order == "name" and _is_data(node) else count)
    return ()


def _either_as_if(node: Term) -> Term | None:
    """How `normalize` writes an ``either`` that cannot choose."""
    if node.name != "either":
        return None
    subject, on_left, on_right = node.args
    chosen = build("if_", build("prim", IS_LEFT, [subject]), on_left, on_right)
    return build("app", chosen, build("prim", PAYLOAD, [subject]))


def _is_recursive(letrec: Term) -> bool:
    names, values, _ = letrec.args
    return any(not free_keys(value).isdisjoint(names) for value in values)


def _recursive_names(definitions: Mapping[str, Term]) -> set[str]:
    names, values = list(definitions), list(definitions.values())
    return {
        names[place]
        for group in components(names, values)
        for place in group
        if len(group) > 1 or names[place] in free_keys(values[place])
    }


class _Reducer:
    """To put a definition in the place of its name is a step too."""

    def __init__(self, order: Order, definitions: Mapping[str, Term], runtime: Runtime) -> None:
        self._order = order
        self._definitions = definitions
        self._recursive = _recursive_names(definitions)
        self._runtime = runtime
        self._bound: Counter[str] = Counter()
        """The names that are bound around the place being searched."""
        self._hole = fresh("hole")
        self._unfolding: Term | None = None
        """The definition for which the search has left the hole."""
        self._puts_off_recursion = False

    def after(self, term: Term) -> Term | None:
        """The term after one step, if there is a redex."""
        # Innermost first, a recursive function would be unfolded in its own body for ever.
        self._puts_off_recursion = self._order == "applicative"
        self._unfolding = None
        stepped = trampoline(self._step(term, may_not_run=False))
        if stepped is None and self._puts_off_recursion:
            self._puts_off_recursion = False
            stepped = trampoline(self._step(term, may_not_run=False))
        if stepped is None or self._unfolding is None:
            return stepped
        return substitute(stepped, {self._hole: self._unfolding})  # which avoids capture

    def _step(self, node: Term, may_not_run: bool) -> Steps[Term | None]:
        """A node ``may_not_run`` if it is inside a function or a branch."""
        recursion_waits = may_not_run and self._puts_off_recursion
        if node.name == "var":
            return self._unfold(node, recursion_waits)
        if node.name == "letrec" and recursion_waits and _is_recursive(node):
            return None
        # A conditional and a letrec go first in any order, or no recursion would ever end.
        outermost = self._order in ("normal", "name") or node.name in ("if_", "letrec")
        if outermost and (contracted := _contract(node, self._runtime)):
            return contracted
        children = node.children
        for index in _reducible_parts(node, len(children), self._order):
            is_body = node.name in ("fun", "let") and index == len(children) - 1
            is_guarded = node.name == "fun" or (node.name == "if_" and index > 0)
            if is_body:
                self._bound[node.args[0]] += 1
            stepped = yield self._step(children[index], may_not_run or is_guarded)
            if is_body:
                self._bound[node.args[0]] -= 1
            if stepped is not None:
                children[index] = stepped
                return node.with_children(children)
        return None if outermost else _contract(node, self._runtime)

    def _unfold(self, variable: Term, recursion_waits: bool) -> Term | None:
        (name,) = variable.args
        if name not in self._definitions or self._bound[name]:
            return None
        if recursion_waits and name in self._recursive:
            return None
        self._unfolding = self._definitions[name]
        return build("var", self._hole)


def core_reductions(
    term: Term, definitions: Mapping[str, Term], order: Order, limits: Limits
) -> Iterator[Term]:
    """As `reductions`, on lowered terms. They share their parts, so one may be huge if written."""
    runtime = Runtime(limits)
    reducer = _Reducer(order, definitions, runtime)
    yield term
    while (stepped := reducer.after(term)) is not None:
        runtime.step(stepped.span)
        term = stepped
        yield term
    if order in ("normal", "applicative") and any(node.name == "either" for node in subterms(term)):
        yield rewrite(term, _either_as_if)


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
    if order not in ORDERS:
        raise ValueError(f"the orders are normal, applicative, name and value, not {order!r}")
    written = reify(program)
    language = language_of(written)
    core = pure_core(written, "reduction")
    for term in core_reductions(core, {}, order, limits or _DEFAULT_LIMITS):
        yield in_language(as_written(term), language)
