"""The typing rule that an operation states with ``@typed``."""

from collections.abc import Iterator

from ..core import Steps, Term, Type, UnsupportedFeature
from ..signatures import Leaf, Role, leaf_types, typing_mistake
from ..terms import binding_groups
from ._base import Typing, TypingRules
from ._types import parsed


def stated_rule(rules: TypingRules, node: Term, subterms: list[Typing]) -> Steps[Type]:
    """Each name that ``node`` uses, and each subterm, must have the type that is stated for it."""
    op = node.op
    assert op.typing is not None
    if mistake := typing_mistake(op):
        raise UnsupportedFeature(mistake, rules.span)
    result, stated = op.typing

    unknowns: dict[str, Type] = {}  # 'a is the same type throughout the rule
    types: dict[Leaf, Type] = {}
    for parameter in op.parameters:
        whole = None
        if parameter.name in stated:
            whole = rules._instance(parsed(stated[parameter.name]), unknowns)
        types |= leaf_types(parameter.shape, whole, rules.fresh)

    for leaf, name in _names_used(node):
        rules._equate(types[leaf], rules._look_up(name), rules.span)

    scopes = [bound for bound, group in binding_groups(node) for _ in group]
    for subterm, leaf, bound in zip(subterms, _subterm_leaves(node), scopes, strict=True):
        premise = rules.expect(subterm, types[leaf])
        for binder, name in reversed(bound):
            premise = rules.binding(name, types[binder], premise)
        yield premise
    return rules._instance(parsed(result), unknowns)


def _names_used(node: Term) -> Iterator[tuple[Leaf, str]]:
    for index in node.op.references:
        yield from node.op.shapes[index].leaves(node.args[index], Role.REFERENCE)


def _subterm_leaves(node: Term) -> Iterator[Leaf]:
    """For each child, the place in the signature that it fills."""
    for index in node.op.subterms:
        for leaf, _ in node.op.shapes[index].leaves(node.args[index], Role.TERM):
            yield leaf
