"""The scopes of a node that binds what its subterms declare.

A block of n declarations has n scopes, with up to n names each. So a walk is not told the names of
each scope, but only how they differ from those of the one before.
"""

from collections.abc import Callable, Iterator, Sequence
from typing import NamedTuple, TypeVar

from ..signatures import Argument, Leaf, Names, Operation, Role, groups_in


class Declaration(NamedTuple):
    """One name that a term offers."""

    leaf: Leaf
    name: str
    node: Argument
    """The term that has the name among its own arguments."""


def _if_finished(child: Argument) -> Argument:
    """A hole, where a term is to come, offers nothing."""
    return child if hasattr(child, "args_with") else None


def declarations(
    term: Argument, node_for: Callable[[Argument], Argument] = _if_finished
) -> Iterator[Declaration]:
    """All that a term offers, from left to right.

    A reader, whose subterms are still syntax, gives a ``node_for`` each, or ``None``.
    """
    pending: list[Argument] = [term]
    while pending:
        item = pending.pop()
        if isinstance(item, Declaration):
            yield item
        elif (node := node_for(item)) is not None:
            pending += reversed(_offers(node))


def _offers(node: Argument) -> list[Argument]:
    """The node's own declarations, and the children whose declarations it passes on."""
    return [
        value if leaf.role is Role.TERM else Declaration(leaf, value, node)
        for i in node.op.declares
        for leaf, value in node.op.shapes[i].all_leaves(node.args[i])
        if leaf.declares
    ]


def names_declared_by(
    term: Argument, node_for: Callable[[Argument], Argument] = _if_finished
) -> Names:
    return [(leaf, name) for leaf, name, _ in declarations(term, node_for)]


class Change(NamedTuple):
    """A step from one scope of a node to the next."""

    left: Names
    """These go out of scope. They are the last that came in."""
    entered: Names
    """Then these come into scope."""
    children: Sequence[Argument]
    """Then come these subterms."""


def scope_changes(
    op: Operation,
    args: Sequence[Argument],
    declared: Callable[[Argument], Names] = names_declared_by,
) -> Iterator[Change]:
    """The steps through all the subterms among ``args``. The last one leaves every scope."""
    open_scopes: list[Names] = []
    for binders, children, kept in groups_in(op, args):
        left = _joined(open_scopes[kept:])
        entered = [
            declared(value) if leaf.role is Role.TERM else [(leaf, value)]
            for leaf, value in binders
        ]
        open_scopes[kept:] = entered
        yield Change(left, _joined(entered), children)
    yield Change(_joined(open_scopes), [], ())


def _joined(scopes: list[Names]) -> Names:
    return [binder for names in scopes for binder in names]


A = TypeVar("A")


def whole_scopes(
    op: Operation, args: Sequence[Argument], describe: Callable[[Leaf, str], A]
) -> Iterator[tuple[list[A], Sequence[Argument]]]:
    """The subterms in groups, each with a description of every name that is bound in it."""
    if not op.has_declarations:
        for names, children, _ in groups_in(op, args):
            yield [describe(leaf, name) for leaf, name in names], children
        return
    bound: list[A] = []
    for left, entered, children in scope_changes(op, args):
        bound[len(bound) - len(left) :] = [describe(leaf, name) for leaf, name in entered]
        if children:
            yield bound.copy(), children


def leaves_of_children(op: Operation, args: Sequence[Argument]) -> list[Leaf]:
    """The leaf that each subterm lies at, in the order of `Term.children`."""
    return [leaf for i in op.subterms for leaf, _ in op.shapes[i].leaves(args[i], Role.TERM)]
