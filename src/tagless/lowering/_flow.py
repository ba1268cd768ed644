"""How control leaves an expression: with a value, by an exit, or not at all."""

from typing import NamedTuple

from ..algebras import Exits
from ..core import Term, query, signature
from ._terms import literal_value

EXITS = frozenset({"escape", "exit", "forever"})
"""The kinds of the three operations."""

BRANCHING = frozenset({"if_", "if0"})
_IN_TURN = frozenset({"seq", "let", "do", "effect", "block", "together"})
"""Only a type system keeps the last four, and ``match``."""


class Flow(NamedTuple):
    """How an expression may end."""

    labels: frozenset[str]
    """Those of the escapes around it that it may exit to."""
    completes: bool
    """Whether it may give a value."""
    has_exits: bool
    """Whether any of the three forms is in it."""


PLAIN = Flow(frozenset(), completes=True, has_exits=False)


def flow_of(node: Term, parts: list[Flow]) -> Flow:
    """For `query`."""
    kind = node.op.kind
    if kind not in EXITS and not any(part.has_exits for part in parts):
        return PLAIN
    labels = frozenset[str]().union(*(part.labels for part in parts))
    completes = True
    if kind == "exit":
        labels, completes = labels | {node.args[0]}, False
    elif kind == "forever":
        completes = False
    elif kind == "escape":
        label = node.args[0]
        labels, completes = labels - {label}, parts[0].completes or label in labels
    elif kind in BRANCHING:
        completes = any(branch.completes for branch in parts[1:])
    elif kind in _IN_TURN:
        completes = all(part.completes for part in parts)
    elif kind == "match":
        _, cases = node.args_with(parts)
        completes = any(body.completes for _, _, body in cases)
    elif kind in ("letrec", "declare"):
        completes = parts[-1].completes
    return Flow(labels, completes, has_exits=True)


def exits_a_function(term: Term) -> bool:
    """Whether an exit leaves a function that lowering has made. A handler does not count."""
    count = 0

    def visit(node: Term, parts: list[Flow]) -> Flow:
        nonlocal count
        if node.op.kind == "fun" and parts[0].labels:
            count += 1
        if node.op.kind == "try_" and node.args[1].op.kind == "fun" and parts[1].labels:
            count -= 1
        return flow_of(node, parts)

    query(term, visit)
    return count > 0


def with_dead_ends_untyped(term: Term) -> Term:
    """For a type system: the end of a function that always returns may have any type.

    That end is a void which is never reached. It becomes a loop, which has every type.
    """

    def visit(node: Term, parts: list[tuple[Term, Flow]]) -> tuple[Term, Flow]:
        flows = [flow for _, flow in parts]
        children = [child for child, _ in parts]
        if node.op.kind == "seq" and not flows[0].completes and literal_value(children[1]):
            forever = signature(Exits).operations["forever"]
            children[1] = Term(forever, (children[1],), node.span)
        return node.with_children(children), flow_of(node, flows)

    untyped, _ = query(term, visit)
    return untyped
