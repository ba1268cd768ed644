"""Most calls of a tree recursion are its base case, so its callers test for that themselves."""

from itertools import islice

from ..core import Term, query, subterms
from ._facts import Facts, Routine
from ._forms import form, kind_of
from ._sorts import is_our_builtin

_MOST_NODES = 6


def _is_small(term: Term, routine: Routine, facts: Facts) -> bool:
    """Whether it only computes a little from the parameters."""

    def is_plain(node: Term) -> bool:
        kind = kind_of(node)
        if kind == "prim":  # a copied condition may run twice, so it must have no effect
            primitive, _ = node.args
            return is_our_builtin(primitive) and not primitive.effect
        if kind == "var":
            (name,) = node.args
            return name in routine.parameters and not facts.can_change(name)
        return kind == "quote"

    nodes = list(islice(subterms(term), _MOST_NODES + 1))
    return len(nodes) <= _MOST_NODES and all(map(is_plain, nodes))


def with_base_case(call: Term, facts: Facts) -> Term:
    """A ``direct`` call, as an ``if`` with the callee's condition and small branch, if it pays."""
    routine, name, steps, operands = call.args
    body = routine.body
    is_tree_recursion = routine.waits_for_itself >= 2
    is_invented = steps == 0  # the compiler made this call, perhaps in this very function
    if is_invented or not is_tree_recursion or kind_of(body) != "if_":
        return call
    condition, then, otherwise = body.args
    has_base_case = _is_small(then, routine, facts) or _is_small(otherwise, routine, facts)
    if not (has_base_case and _is_small(condition, routine, facts)):
        return call

    given: dict[str, Term] = {}  # for each parameter, a variable of the caller that holds it
    copies: list[tuple[str, Term]] = []
    for parameter, operand in zip(routine.parameters, operands, strict=True):
        if kind_of(operand) == "var" and not facts.can_change(operand.args[0]):
            given[parameter] = operand
        else:
            copy = facts.new("argument")
            facts.sorts[copy] = facts.sort_of(parameter)
            copies.append((copy, operand))
            given[parameter] = form("var", copy)

    def in_caller(node: Term, children: list[Term]) -> Term:
        return given[node.args[0]] if node.name == "var" else node.with_children(children)

    def case(branch: Term) -> Term:
        if _is_small(branch, routine, facts):
            return query(branch, in_caller)
        return form("direct", routine, name, 0, list(given.values()), span=call.span)

    result = form("if_", query(condition, in_caller), case(then), case(otherwise), span=body.span)
    for copy, operand in reversed(copies):
        result = form("let", copy, operand, result)
    return result
