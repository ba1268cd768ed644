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
    """The feature of functions and variables without names, which `to_de_bruijn` writes."""

    @abstractmethod
    @sexp("(lam body)")
    def abstraction(self, body: T, /) -> T:
        """A function of one parameter."""

    @abstractmethod
    @sexp("(index distance)")
    def index(self, distance: int, /) -> T:
        """The parameter of a function around it. The nearest has the index 0."""


_ABSTRACTION = signature(Nameless).operations["abstraction"]
_INDEX = signature(Nameless).operations["index"]


def _can_be_nameless(op: Operation) -> bool:
    """Any other form with names in it must be lowered to these three, and calls must be curried."""
    if op.kind in ("fun", "var", "let"):
        return True
    return not (op.binders or op.references or op.kind == "apps")


def to_de_bruijn(program: Program) -> Term:
    """The program with a `Nameless` index for each bound variable.

    Free variables keep their names, and a ``let`` becomes a call.

    >>> from tagless import parse, show
    >>> show(to_de_bruijn(parse("(lambda (f x) (f x y))")))
    '(lam (lam (((index 1) (index 0)) y)))'
    """

    def convert(node: Term, children: list[Term]) -> Term:
        match node.op.kind, node.args_with(children):
            case "var", [Reference() as name]:
                return Term(_INDEX, (name.distance,), node.span)
            case "fun", [_, body]:
                return Term(_ABSTRACTION, (body,), node.span)
            case "let", [_, value, body]:
                return build("app", Term(_ABSTRACTION, (body,), node.span), value)
        return node.with_children(children)

    target = Target(_can_be_nameless, "de Bruijn notation", clauses="ignored")
    core = lower(reify(program), target)
    return query(resolve(core), convert)


def from_de_bruijn(term: Term) -> Term:
    """The inverse of `to_de_bruijn`, up to the names of bound variables.

    An index without a binder raises `UnboundVariable`.
    """
    supply = NameSupply(free_variables(term))
    names: list[str] = []  # all functions at one depth have the same parameter

    def convert(node: Term, depth: int) -> Steps[Term]:
        if node.op.declaration is _INDEX:
            (distance,) = node.args
            if not 0 <= distance < depth:
                raise UnboundVariable(f"unbound index: {distance}", node.span)
            return build("var", names[depth - 1 - distance], span=node.span)
        if node.op.declaration is _ABSTRACTION:
            if depth == len(names):
                names.append(supply("x"))
            body = yield convert(node.args[0], depth + 1)
            return build("fun", names[depth], body, span=node.span)
        children = yield from each(convert(child, depth) for child in node.children)
        return node.with_children(children)

    return trampoline(convert(term, 0))
