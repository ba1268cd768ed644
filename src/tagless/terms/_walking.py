"""Visiting, querying and rewriting the nodes of a term, each with a stack of its own."""

from collections.abc import Callable, Iterator
from contextlib import AbstractContextManager
from typing import TypeVar

from ..base import ROOM, Source
from ..runtime import active_kinds, kinds_of, using
from ._term import Term

A = TypeVar("A")


def subterms(root: Term) -> Iterator[Term]:
    """Every node of a term, each before its children, from left to right.

    >>> from tagless import parse
    >>> [node.name for node in subterms(parse("(+ 1 x)"))]
    ['add', 'num', 'var']
    """
    pending = [root]
    while pending:
        node = pending.pop()
        yield node
        op = node.op
        if op.only_subterms:
            pending += node.args[::-1]
        elif op.subterms:
            pending += node.children[::-1]


def all_nodes(root: Term) -> list[Term]:
    """As `subterms`, but level by level, which is quicker. For when the order does not matter."""
    nodes = [root]
    for node in nodes:  # which grows meanwhile
        op = node.op
        if op.only_subterms:
            nodes += node.args
        elif op.subterms:
            nodes += node.children
    return nodes


def query(root: Term, combine: Callable[[Term, list[A]], A]) -> A:
    """Compute a result for each node from the results of its children, and give the root's.

    >>> from tagless import parse
    >>> def count_leaves(node: Term, counts: list[int]) -> int:
    ...     return sum(counts) or 1
    >>> query(parse("(+ 1 (* 2 3))"), count_leaves)
    3
    """
    return _query_within(ROOM, root, combine)


def _query_within(room: int, node: Term, combine: Callable[[Term, list[A]], A]) -> A:
    if not room:
        return query_until(node, combine, stops_at_abstractions=False)
    results = []
    for child in node.args if node.op.only_subterms else node.children:
        if child.op.subterms:
            results.append(_query_within(room - 1, child, combine))
        else:
            results.append(combine(child, []))
    return combine(node, results)


def query_until(
    root: Term, combine: Callable[[Term, list[A]], A], stops_at_abstractions: bool
) -> A:
    """As `query`. A node with a ``Callable`` parameter may be taken to have no children."""
    results: list[A] = []
    # A node is pushed with None at first, and then again, under its children, with their number.
    pending: list[tuple[Term, int | None]] = [(root, None)]
    while pending:
        node, count = pending.pop()
        op = node.op
        if count is None and op.subterms and not (op.has_abstractions and stops_at_abstractions):
            children = node.children
            pending.append((node, len(children)))
            for child in reversed(children):
                pending.append((child, None))
        elif count:
            of_children = results[-count:]
            del results[-count:]
            results.append(combine(node, of_children))
        else:
            results.append(combine(node, []))
    return results[0]


def size(term: Term) -> int:
    """The number of nodes in a term."""
    return len(all_nodes(term))


def depth(term: Term) -> int:
    """The number of nodes on the longest path from the root of a term."""

    def deepest(_: Term, depths: list[int]) -> int:
        return 1 + max(depths, default=0)

    return query(term, deepest)


def rewrite(term: Term, rule: Callable[[Term], Term | None]) -> Term:
    """Offer each node once to ``rule``, children first. ``None`` leaves a node as it is.

    >>> from tagless import parse, show
    >>> def drop_zero(node: Term) -> Term | None:
    ...     match node:
    ...         case Term("add", (Term("num", (0,)), Term() as right)):
    ...             return right
    ...     return None
    >>> show(rewrite(parse("(* (+ 0 x) 2)"), drop_zero))
    '(* x 2)'
    """

    def rebuild(node: Term, children: list[Term]) -> Term:
        unchanged = all(new is old for new, old in zip(children, node.children, strict=True))
        rebuilt = node if unchanged else node.with_children(children)
        return rule(rebuilt) or rebuilt

    return query(term, rebuild)


def application_spine(term: Term) -> tuple[Term, list[Term]]:
    """The function at the head of nested calls, and their arguments from left to right.

    ``((f a) b)`` gives ``f`` and ``[a, b]``. A call is an ``app``, an ``apps``, or a form that
    overrides one of these. Any other term is its own head, with no arguments.
    """
    last_first: list[Term] = []
    while term.op.written_as in ("app", "apps"):
        term, *arguments = term.children
        last_first += reversed(arguments)
    return term, last_first[::-1]


def language_of(term: Term) -> type | None:
    """The user's language that ``term`` was read or built in, if any."""
    if term._language is ...:
        term._language = term.op.language or _language_inside(term)
    return term._language


def _language_inside(term: Term) -> type | None:
    pending = [term]
    while pending:
        node = pending.pop()
        op = node.op
        if op.language:
            return op.language
        if node._language is None:
            continue
        if op.only_subterms:
            pending += node.args[::-1]
        elif op.subterms:
            pending += node.children[::-1]
    return None


def using_kinds_of(term: Term) -> AbstractContextManager[None]:
    """Run and print with the kinds of values that the language of ``term`` has.

    A term that was lowered has no language, and keeps the kinds that are active.
    """
    language = language_of(term)
    return using(kinds_of(language) if language else active_kinds())


def source_of(program: Term) -> Source | None:
    """The text that it was read from, if any. It may since have been put inside some ``let``s."""
    while program.span is None and program.op.kind == "let":
        _, _, program = program.args
    return None if program.span is None else program.span.source
