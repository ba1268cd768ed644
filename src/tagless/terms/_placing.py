"""Giving the nodes of a term their place in a source."""

from ..base import Span, Steps, trampoline
from ._term import Term


def placed(term: Term, span: Span) -> Term:
    """The walk stops at nodes that have a place, so a reader visits each node only once."""

    def place(node: Term) -> Steps[Term]:
        children = []
        for child in node.children:
            is_unplaced = isinstance(child, Term) and child.span is None
            children.append((yield place(child)) if is_unplaced else child)
        return Term(node.op, node.args, span).with_children(children)

    return term if term.span else trampoline(place(term))
