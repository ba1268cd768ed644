"""Queries, rewrites and products that work for every language."""

from collections.abc import Callable
from typing import Any, Never, TypeVar

from ..signatures import Abstraction, Located, Role, positional, signature
from ._term import Term, query, subterms

A = TypeVar("A")


def size(term: Term) -> int:
    """The number of nodes."""
    return sum(1 for _ in subterms(term))


def depth(term: Term) -> int:
    """The number of nodes on the longest path from the root."""

    def deepest(_: Term, depths: list[int]) -> int:
        return 1 + max(depths, default=0)

    return query(term, deepest)


def rewrite(term: Term, rule: Callable[[Term], Term | None]) -> Term:
    """Offer each node to ``rule``, children first. ``None`` leaves a node as it is."""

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


class _Product(Located):
    def __init__(self, language: type, algebras: tuple[object, object]) -> None:
        self._operations = signature(language).operations
        self._algebras = algebras

    def __getattr__(self, name: str) -> Callable[..., tuple[Any, ...]]:
        op = self._operations.get(name)
        if op is None or not all(hasattr(algebra, name) for algebra in self._algebras):
            raise AttributeError(name)

        def refuse(_: Abstraction, function: object) -> Never:
            raise TypeError(f"{op}: a function of pairs cannot be split between two algebras")

        def side(index: int, args: tuple[Any, ...]) -> Any:
            algebra, halves = self._algebras[index], list(args)
            for i in op.subterms:
                shape = op.shapes[i]
                half = shape.mapped(shape.frozen(args[i], refuse), Role.TERM, lambda _, p: p[index])
                halves[i] = shape.thawed(half, refuse)
            if isinstance(algebra, Located):
                algebra.span = self.span
            return getattr(algebra, name)(*halves)

        return lambda *args, **named: tuple(side(i, positional(op, args, named)) for i in (0, 1))


def product(language: type, first: object, second: object) -> Any:
    """The algebra of ``language`` that runs two algebras side by side. Its carrier is a pair."""
    return _Product(language, (first, second))
