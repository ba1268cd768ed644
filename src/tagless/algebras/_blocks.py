from abc import abstractmethod
from collections.abc import Iterator, Sequence
from typing import Annotated, Protocol

from ..core import (
    Binds,
    BindsInRest,
    Declares,
    Steps,
    Term,
    expansion,
    fresh,
    sexp,
    trampoline,
)
from ._assignment import Assignment
from ._carrier import E, S
from ._recursion import Recursion
from ._statements import Statements


class Blocks(Statements[E, S], Recursion[E], Assignment[E], Protocol[E, S]):
    """Declarations, and the sequences of statements that hold them.

    Sugar that gives a `define`, a `define_recursive` or a `together` is a declaration too.
    """

    @abstractmethod
    def define(self, name: Annotated[str, Declares()], value: E, /) -> S:
        """A new variable for the statements that follow. ``value`` does not see it."""

    @abstractmethod
    @sexp("(define-recursive (names values) ...)")
    def define_recursive(
        self, names: Annotated[Sequence[str], Declares("values")], values: Sequence[E], /
    ) -> S:
        """New variables that all of ``values`` see too, as functions that call each other need."""

    @abstractmethod
    @sexp("(together statements ...)")
    def together(self, statements: Annotated[Sequence[S], Declares(), BindsInRest()], /) -> S:
        """Several statements in the place of one. What they declare stays in scope after them."""

    @abstractmethod
    @sexp("(block statements ...)")
    def block(self, statements: Annotated[Sequence[S], BindsInRest()], /) -> S:
        """Statements in order. What one declares is in scope from there to the block's end."""

    @abstractmethod
    @sexp("(program statements ...)")
    def program(self, statements: Annotated[Sequence[S], BindsInRest()], /) -> E:
        """A top level with the scopes of a `block`, as in OCaml. Its value is void."""

    @abstractmethod
    @sexp("(script statements ...)")
    def script(self, statements: Annotated[Sequence[S], Binds("statements")], /) -> E:
        """A top level whose names are looked up when they are used, as in Lox. Its value is void.

        Declaring a name again assigns to it. It is an error to read or assign a name before its
        first declaration has run.
        """


def spliced(statements: Sequence[Term]) -> Iterator[Term]:
    """The statements, with those of each ``together`` in its place."""
    pending = list(reversed(statements))
    while pending:
        statement = pending.pop()
        if statement.op.kind == "together":
            pending += reversed(statement.children)
        else:
            yield statement


def definitions_in(statement: Term) -> list[tuple[str, Term]]:
    """The names and values of a declaration. Any other statement is a value with no name."""
    if statement.op.kind == "define":
        name, value = statement.args
        return [(name, value)]
    if statement.op.kind == "define_recursive":
        names, values = statement.args
        return list(zip(names, values, strict=True))
    return [("", statement)]


def _placed(term: Term, statement: Term) -> Term:
    """A trace then points at the statement, and not at its whole block."""
    return Term(term.op, term.args, statement.span or term.span)


def _followed_by(g: Blocks[Term, Term], statements: Sequence[Term], rest: Term) -> Term:
    for statement in reversed(statements):
        if statement.op.kind == "define":
            name, value = statement.args
            rest = g.let(name, value, rest)
        elif statement.op.kind == "define_recursive":
            names, values = statement.args
            rest = g.letrec(names, values, rest)
        else:
            rest = g.seq(statement, rest)
        rest = _placed(rest, statement)
    return rest


@expansion(Blocks, "block")
def _block(g: Blocks[Term, Term], statements: Sequence[Term]) -> Term:
    flat = list(spliced(statements))
    if not flat or flat[-1].op.kind in ("define", "define_recursive"):
        return _followed_by(g, flat, g.void())
    return _followed_by(g, flat[:-1], flat[-1])


@expansion(Blocks, "program")
def _program(g: Blocks[Term, Term], statements: Sequence[Term]) -> Term:
    return _followed_by(g, list(spliced(statements)), g.void())


@expansion(Blocks, "script")
def _script(g: Blocks[Term, Term], statements: Sequence[Term]) -> Term:
    """One ``letrec``, in which only the first declaration of each name defines it."""
    rows = [row for statement in spliced(statements) for row in definitions_in(statement)]
    undefined = {name for name, _ in rows if name}
    names, values = [], []
    for name, value in rows:
        if undefined:
            value = trampoline(_with_checked_assignments(g, value, undefined))
        if name in undefined:
            undefined.remove(name)
        elif name:
            name, value = "", _placed(g.assign(name, value), value)
        names.append(name)
        values.append(value)
    return g.letrec(names, values, g.void())


def _with_checked_assignments(g: Blocks[Term, Term], term: Term, names: set[str]) -> Steps[Term]:
    """An assignment to one of ``names`` reads it first, which fails if it has no value yet."""
    children = []
    for bound, group in term.scopes():
        hidden = names.intersection(bound)
        names -= hidden
        for child in group:
            children.append((yield _with_checked_assignments(g, child, names)))
        names |= hidden
    if term.op.kind == "assign" and term.args[0] in names:
        (value,) = children
        new = fresh("value")
        reading = _placed(g.var(term.args[0]), term)
        return term.with_children([g.let(new, value, g.seq(reading, g.var(new)))])
    is_unchanged = all(new is old for new, old in zip(children, term.children, strict=True))
    return term if is_unchanged else term.with_children(children)
