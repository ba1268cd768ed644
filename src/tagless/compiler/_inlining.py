"""Most calls of a tree recursion are its base case, so its callers test for that themselves."""

from itertools import islice

from ..core import Term, query, subterms
from ..runtime import Builtin
from ._forms import Facts, Routine, Sort, form, kind_of


def _is_small(term: Term, routine: Routine, facts: Facts) -> bool:
    """Whether it only computes a little from the parameters."""

    def is_plain(node: Term) -> bool:
        kind, first = kind_of(node), node.args[:1]
        if kind == "prim":
            return isinstance(first[0], Builtin) and not first[0].effect
        is_parameter = kind == "var" and first[0] in routine.parameters
        return kind == "quote" or (is_parameter and not facts.can_change(first[0]))

    nodes = list(islice(subterms(term), 7))
    return len(nodes) < 7 and all(map(is_plain, nodes))


def with_base_case(call: Term, facts: Facts) -> Term:
    routine, name, steps, operands = call.args
    body = routine.body
    if routine.waits_for_itself < 2 or not steps or kind_of(body) != "if_":
        return call
    condition, *branches = body.args
    small = [_is_small(branch, routine, facts) for branch in branches]
    if not (any(small) and _is_small(condition, routine, facts)):
        return call
    given, bindings = {}, []
    for parameter, operand in zip(routine.parameters, operands, strict=True):
        if kind_of(operand) != "var" or facts.can_change(operand.args[0]):
            bindings.append((copy := facts.new("argument"), operand))
            facts.sorts[copy], operand = facts.sorts.get(parameter, Sort.UNKNOWN), form("var", copy)
        given[parameter] = operand

    def here(node: Term, parts: list[Term]) -> Term:
        return given[node.args[0]] if node.name == "var" else node.with_children(parts)

    real_call = form("direct", routine, name, 0, [*given.values()], span=call.span)
    cases = (query(b, here) if fits else real_call for b, fits in zip(branches, small, strict=True))
    result = form("if_", query(condition, here), *cases, span=body.span)
    for binding in reversed(bindings):
        result = form("let", *binding, result)
    return result
