"""Terms without names: a variable is the number of binders between it and its own."""

from abc import abstractmethod
from typing import Protocol, TypeVar

from ..base import NameSupply, Reference, each
from ..core import (
    Program,
    Steps,
    Term,
    UnboundVariable,
    free_variables,
    query,
    sexp,
    signature,
    trampoline,
)
from ..lowering import Target, build, lower, resolve
from ..signatures import Operation
from ..syntax import reify

T = TypeVar("T")


class Nameless(Protocol[T]):
    @abstractmethod
    @sexp("(lam body)")
    def abstraction(self, body: T, /) -> T: ...

    @abstractmethod
    @sexp("(index distance)")
    def index(self, distance: int, /) -> T:
        """The nearest binder has the index 0."""


_ABSTRACTION, _INDEX = (signature(Nameless).operations[name] for name in ("abstraction", "index"))


def _has_no_other_binder(op: Operation) -> bool:
    return op.kind in ("fun", "var", "let") or not (
        op.binders or op.references or op.kind == "apps"
    )


def to_de_bruijn(program: Program) -> Term:
    """Free variables keep their names, and a ``let`` becomes a call.

    >>> from tagless import parse, show
    >>> show(to_de_bruijn(parse("(lambda (f x) (f x y))")))
    '(lam (lam (((index 1) (index 0)) y)))'
    """

    def convert(node: Term, children: list[Term]) -> Term:
        if node.op.kind == "var" and isinstance(name := node.args[0], Reference):
            return Term(_INDEX, (name.distance,), node.span)
        if node.op.kind in ("fun", "let"):
            function = Term(_ABSTRACTION, (children[-1],), node.span)
            return build("app", function, children[0]) if node.op.kind == "let" else function
        return node.with_children(children)

    core = lower(
        reify(program), Target(_has_no_other_binder, "de Bruijn notation", clauses="ignored")
    )
    return query(resolve(core), convert)


def from_de_bruijn(term: Term) -> Term:
    """The inverse of `to_de_bruijn`, up to the names of bound variables."""
    supply, names = NameSupply(free_variables(term)), list[str]()

    def convert(node: Term, depth: int) -> Steps[Term]:
        if node.op is _INDEX:
            if not 0 <= node.args[0] < depth:
                raise UnboundVariable(f"unbound index: {node.args[0]}", node.span)
            return build("var", names[depth - 1 - node.args[0]], span=node.span)
        if node.op is not _ABSTRACTION:
            return node.with_children((yield from each(convert(c, depth) for c in node.children)))
        if depth == len(names):
            names.append(supply("x"))
        return build("fun", names[depth], (yield convert(node.args[0], depth + 1)), span=node.span)

    return trampoline(convert(term, 0))
