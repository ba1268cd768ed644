"""A ``Callable[[T], T]`` parameter puts its argument wherever its body names it.

Sugar gets that by substitution. An engine's method gets a body that is already built, so there
the name is bound to a function that evaluates the argument.
"""

from collections.abc import Callable
from functools import partial
from typing import Any, TypeAlias, cast

from ..algebras import Let
from ..core import Term, fresh, query, substitute
from ..signatures import Abstraction, Interpretation, Leaf, Operation, bound_method
from ..terms import binding_groups, free_keys, referred_to, unsupported
from ._redirecting import redirected
from ._terms import OPERATIONS, build

Carrier: TypeAlias = Any
"""What an algebra gives for a term. Its methods are found at run time, so no checker knows it."""

Stored: TypeAlias = tuple[Any, ...]
"""How a node holds a ``Callable``: the names of its parameters, and then its body.

Any, since a tuple type cannot be taken apart from its end.
"""


def by_substitution(_: Abstraction, stored: Stored) -> Callable[..., Term]:
    """What sugar gets for a ``Callable``."""
    *names, body = stored
    needs_a_variable = [name for name in names if _is_named_by_a_form(name, body)]

    def apply(*terms: Term) -> Term:
        given = dict(zip(names, terms, strict=True))
        new_names = {name: fresh(name) for name in needs_a_variable}
        variables = {name: build("var", new) for name, new in new_names.items()}
        result = substitute(body, given | variables)
        for name, new in reversed(new_names.items()):
            result = build("let", new, given[name], result, span=body.span)
        return result

    return apply


def _is_named_by_a_form(name: str, body: Term) -> bool:
    """As by ``set!``, where no other term can stand in for it."""
    pending = [body]
    while pending:
        node = pending.pop()
        if name not in free_keys(node) or node.op.is_variable:
            continue
        if name in referred_to(node):
            return True
        for bound, group in node.scopes():
            if name not in bound:
                pending += group
    return False


def _parameters_of_callables(op: Operation) -> list[Leaf]:
    parameters = []
    for argument in op.shapes:
        for shape in argument.shapes():
            if isinstance(shape, Abstraction):
                *_, bound_in_body = shape.bound_in
                parameters += bound_in_body
    return parameters


def with_delayed_parameters(node: Term) -> Term:
    """``node``, with a call for each use of the parameter of a ``Callable``."""
    parameters = _parameters_of_callables(node.op)
    children = []
    for bound, group in binding_groups(node):
        delayed = {name for leaf, name in bound if leaf in parameters}
        for child in group:
            for name in delayed:
                child = redirected(child, name, _forced, _assigned)
            children.append(child)
    return node.with_children(children)


def _forced(variable: Term) -> Term:
    return build("app", variable, build("quote", None), span=variable.span)


def _assigned(assignment: Term, value: Term) -> Term:
    """The variable holds a function, so it is assigned one that gives the value."""
    name = fresh("value")
    giving_it = build("fun", "", build("var", name))
    return build("let", name, value, assignment.with_children([giving_it]))


def as_function(algebra: Interpretation, _: Abstraction, stored: Stored) -> Callable[..., Carrier]:
    """What a method gets for a node that `with_delayed_parameters` has prepared."""
    *names, body = stored
    let = bound_method(algebra, OPERATIONS["let"])
    fun = bound_method(algebra, OPERATIONS["fun"])

    def apply(*arguments: Carrier) -> Carrier:
        delayed = [fun("", argument) for argument in arguments]
        if len(names) == len(delayed) == 1:
            return let(names[0], delayed[0], body)
        return Let.let_all(cast("Let[Carrier]", algebra), names, delayed, body)

    return apply


def interpret(
    term: Term, algebra: Interpretation, around: Callable[[Carrier], Carrier] | None = None
) -> Carrier:
    """As `fold`, for a lowered term. ``around`` changes each subterm of a user's form."""
    methods: dict[Operation, Callable[..., Carrier]] = {}
    reopen = partial(as_function, algebra)

    def visit(node: Term, results: list[Carrier]) -> Carrier:
        op = node.op
        method = methods.get(op)
        if method is None:
            method = bound_method(algebra, op)
            if method is None:
                raise unsupported(node, type(algebra).__name__)
            methods[op] = method
        algebra.span = node.span
        if not op.kind:
            return method(*node._arguments(map(around, results) if around else results, reopen))
        # Ours take their arguments as the node holds them.
        if not results:
            return method(*node.args)
        return method(*results) if op.only_subterms else method(*node.args_with(results))

    return query(term, visit)
