"""A ``Callable[[T], T]`` parameter puts its argument wherever its body names it.

Sugar gets that by substitution. An engine's method gets a body that is already built, so there
the name is bound to a function that evaluates the argument.
"""

from collections.abc import Callable
from functools import partial
from typing import Any

from ..algebras import Let
from ..core import Term, fresh, query, substitute
from ..signatures import Abstraction, Interpretation, Operation, bound_method
from ..terms import binding_groups, free_keys, referred_to, unsupported
from ._bridge import redirected
from ._terms import OPERATIONS, build


def by_substitution(_: Abstraction, stored: tuple[Any, ...]) -> Callable[..., Term]:
    *names, body = stored
    needs_a_variable = [name for name in names if _is_named_by_a_form(name, body)]

    def apply(*terms: Term) -> Term:
        given = dict(zip(names, terms, strict=True))
        own = {name: fresh(name) for name in needs_a_variable}
        result = substitute(body, given | {name: build("var", new) for name, new in own.items()})
        for name, new in reversed(own.items()):
            result = build("let", new, given[name], result, span=body.span)
        return result

    return apply


def _is_named_by_a_form(name: str, body: Term) -> bool:
    """As by ``set!``, where no other term can stand in for it."""
    pending = [body]
    while pending:
        node = pending.pop()
        if name in free_keys(node) and not node.op.is_variable:
            if name in referred_to(node):
                return True
            pending += [c for bound, group in node.scopes() if name not in bound for c in group]
    return False


def with_delayed_parameters(node: Term) -> Term:
    """``node``, with a call for each use of the parameter of a ``Callable``."""
    shapes = [inner for shape in node.op.shapes for inner in shape.shapes()]
    delayed = [leaf for s in shapes if isinstance(s, Abstraction) for leaf in s.bound_in[-1]]
    children = []
    for names, group in binding_groups(node):
        for child in group:
            for name in {name for leaf, name in names if leaf in delayed}:
                child = redirected(child, name, _forced, _assigned)
            children.append(child)
    return node.with_children(children)


def _forced(variable: Term) -> Term:
    return build("app", variable, build("quote", None), span=variable.span)


def _assigned(assignment: Term, value: Term) -> Term:
    name = fresh("value")
    giving_it = build("fun", "", build("var", name))
    return build("let", name, value, assignment.with_children([giving_it]))


def as_function(algebra: Any, _: Abstraction, stored: tuple[Any, ...]) -> Callable[..., Any]:
    """What a method gets for a node that `with_delayed_parameters` has prepared."""
    *names, body = stored
    let, fun = (bound_method(algebra, OPERATIONS[name]) for name in ("let", "fun"))

    def apply(*arguments: Any) -> Any:
        delayed = [fun("", argument) for argument in arguments]
        if len(names) == len(delayed) == 1:
            return let(names[0], delayed[0], body)
        return Let.let_all(algebra, names, delayed, body)

    return apply


def interpret(
    term: Term, algebra: Interpretation, around: Callable[[Any], Any] | None = None
) -> Any:
    """As `fold`, for a lowered term. ``around`` changes each subterm of a user's form."""
    methods: dict[Operation, Callable[..., Any]] = {}
    reopen = partial(as_function, algebra)

    def visit(node: Term, results: list[Any]) -> Any:
        op = node.op
        if op not in methods:
            if (method := bound_method(algebra, op)) is None:
                raise unsupported(node, type(algebra).__name__)
            methods[op] = method
        algebra.span = node.span
        if op.kind:
            return methods[op](*(node.args_with(results) if results else node.args))
        return methods[op](*node._arguments(map(around, results) if around else results, reopen))

    return query(term, visit)
