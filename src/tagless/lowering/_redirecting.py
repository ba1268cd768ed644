"""Putting other code in the place of a variable."""

from collections.abc import Callable

from ..base import each
from ..core import Steps, Term, UnsupportedFeature, trampoline
from ..terms import free_keys, referred_to


def redirected(
    term: Term, name: str, read: Callable[[Term], Term], write: Callable[[Term, Term], Term]
) -> Term:
    """``term`` with other code for each use of the free variable ``name``, and each assignment.

    ``read`` gets the node of the variable. ``write`` gets that of the assignment, and the value.
    """

    def redirect(node: Term) -> Steps[Term]:
        if name not in free_keys(node):
            return node
        if node.op.kind == "var":
            return read(node)
        children: list[Term] = []
        for bound, group in node.scopes():
            if name in bound:
                children += group
            else:
                children += yield from each(map(redirect, group))
        if name not in referred_to(node):
            return node.with_children(children)
        if node.op.kind != "assign":
            message = f"`{node.op.keyword}` needs a clause to use `{name}`, which a clause binds"
            raise UnsupportedFeature(message, node.span)
        (value,) = children
        return write(node, value)

    return trampoline(redirect(term))
