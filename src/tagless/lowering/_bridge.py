"""A monadic clause on an engine that is not the evaluator: the code that stands for its node.

`_clauses` tells what that code does when it runs.
"""

from collections import Counter
from collections.abc import Callable
from functools import partial

from ..algebras import INL, INR
from ..base import each
from ..core import (
    Primitive,
    Span,
    Steps,
    Term,
    UnsupportedFeature,
    fresh,
    rewrite,
    subterms,
    trampoline,
)
from ..signatures import Role
from ..terms import all_names, free_keys, referred_to, unsupported
from . import _clauses as run
from ._sites import HasClauses, Site, variables_used_by
from ._terms import build
from ._vocabulary import controls_used_by


def redirected(
    term: Term, name: str, read: Callable[[Term], Term], write: Callable[[Term, Term], Term]
) -> Term:
    """``term`` with other code for each use of the free variable ``name``, and each assignment."""

    def redirect(node: Term) -> Steps[Term]:
        if name not in free_keys(node):
            return node
        if node.op.kind == "var":
            return read(node)
        children: list[Term] = []
        for bound, group in node.scopes():
            children += group if name in bound else (yield from each(map(redirect, group)))
        if name not in referred_to(node):
            return node.with_children(children)
        if node.op.kind != "assign":
            message = f"`{node.op.keyword}` needs a clause to use `{name}`, which a clause binds"
            raise UnsupportedFeature(message, node.span)
        return write(node, children[0])

    return trampoline(redirect(term))


class _Code:
    """Short ways to write core terms at one place."""

    def __init__(self, span: Span | None) -> None:
        self.span = span

    def node(self, name: str, *args: object) -> Term:
        return build(name, *args, span=self.span)

    def var(self, name: str) -> Term:
        return self.node("var", name)

    def prim(self, primitive: Primitive, *operands: Term) -> Term:
        return self.node("prim", primitive, operands)

    def function(self, hint: str, body: Callable[[Term], Term]) -> Term:
        name = fresh(hint)
        return self.node("fun", name, body(self.var(name)))


class Bridge:
    """Serves one program. ``has`` tells which of our operations the engine has."""

    def __init__(self, has: Callable[[str], bool], by_name: bool, program: Term) -> None:
        self._has, self._by_name, self._taken = has, by_name, all_names(program)
        self._times_bound = Counter(
            name
            for node in subterms(program)
            for i in node.op.binders
            for name in node.op.shapes[i].values(node.args[i], Role.BINDER)
        )
        self._drive, self.outermost_scope = self.new_name("drive"), self.new_name("scope")
        self._controls: set[str] = set()
        self._first: Term | None = None

    def new_name(self, hint: str) -> str:
        """A program that guessed one of these could take the loop's place."""
        while (name := fresh(hint)) in self._taken:
            pass
        return name

    def node_for(self, node: Term, clauses: type[HasClauses], outer_scope: str, scope: str) -> Term:
        """The code for ``node``, whose children are ready, and call their `Scope` ``scope``."""
        self._first = self._first or node
        evaluator: type = clauses
        controls = {name for name in controls_used_by(evaluator) if self._has(name)}
        self._controls |= controls
        code, functions, free = _Code(node.span), [], []
        for bound, group in node.scopes():
            for child in group:
                free.append(free_keys(child).difference(bound))
                for name in set(bound) & free_keys(child):
                    child = _through_scope(child, name, scope, self._times_bound[name] > 1)
                functions.append(code.node("fun", scope, child))
        for name in variables_used_by(node):
            new = fresh("value")
            functions.append(code.node("fun", "", code.var(name)))
            functions.append(code.node("fun", new, code.node("assign", name, code.var(new))))
        if "raise_" in controls:
            functions.append(code.function("value", lambda value: code.node("raise_", value)))
        shell = node.with_children(build("void") for _ in node.children)
        begun = code.prim(Site(shell, clauses, free), code.var(outer_scope), *functions)
        return code.node("app", code.var(self._drive), begun)

    def definitions(self, who: str) -> list[tuple[str, Term]]:
        """What the program must begin with."""
        if self._first is None:
            return []
        if not all(map(self._has, ("quote", "prim", "if_", "fun", "app", "letrec", "seq"))):
            raise unsupported(self._first, who)
        code = _Code(self._first.span)
        named = [
            part
            for name, function in self._control_functions(code).items()
            if name == "fun" or name in self._controls
            for part in (code.node("quote", name), function)
        ]
        scope = code.prim(run.NEW_SCOPE, *named)
        return [(self._drive, self._loop(code)), (self.outermost_scope, scope)]

    def _loop(self, code: _Code) -> Term:
        """Make the calls that a clause asks for, until it ends or asks for a tail call."""
        name = fresh("step")
        step = code.var(name)
        call = code.node("app", code.prim(run.FUNCTION, step), code.prim(run.ARGUMENT, step))
        going_on = code.node("if_", code.prim(run.IS_LAST, step), call, self._to_end(step, call))
        body = code.node(
            "if_", code.prim(run.IS_DONE, step), code.prim(run.ARGUMENT, step), going_on
        )
        if self._by_name:  # each use of the parameter would take the step again
            body = code.node("seq", code.node("assign", name, step), body)
        return code.node("fun", name, body)

    def _to_end(self, paused: Term, value: Term) -> Term:
        code = _Code(paused.span)
        return code.node("app", code.var(self._drive), code.prim(run.RESUME, paused, value))

    def _control_functions(self, code: _Code) -> dict[str, Term]:
        """Each takes a paused part of a clause, and runs it inside one of our operations."""

        def binding(operation: str) -> Term:
            name = fresh("x")
            return code.function(
                "part", lambda part: code.node(operation, name, self._to_end(part, code.var(name)))
            )

        def plainly(part: Term) -> Term:
            return self._to_end(part, code.node("quote", None))

        def attempt(part: Term) -> Term:
            failed = code.function("raised", lambda raised: code.prim(INR, raised))
            return code.node("try_", code.prim(INL, plainly(part)), failed)

        return {
            "fun": binding("fun"),
            "letcc": binding("letcc"),
            "shift": binding("shift"),
            "reset": code.function("part", lambda part: code.node("reset", plainly(part))),
            "try_": code.function("part", attempt),
        }

    def with_handlers_for_raise_only(self, term: Term) -> Term:
        """What a clause throws for another to catch passes the program's own ``try``."""

        def passing_on(node: Term) -> Term | None:
            if node.op.kind != "try_":
                return None
            (body, handler), code = node.args, _Code(node.span)

            def handle(raised: Term) -> Term:
                cases = code.node("raise_", raised), code.node("app", handler, raised)
                return code.node("if_", code.prim(run.IS_THROWN, raised), *cases)

            return node.with_children([body, code.function("raised", handle)])

        return rewrite(term, passing_on) if "try_" in self._controls else term


def _through_scope(term: Term, name: str, scope: str, may_hide_another: bool) -> Term:
    """A variable that a clause binds stays in the clause's own cell, which its subterms share.

    A clause need not bind it on every path. Then the name means what it does around the form.
    """

    def access(primitive: Primitive, node: Term, *value: Term) -> Term:
        code = _Code(node.span)
        place = code.var(scope), code.node("quote", str(name))
        own = code.prim(primitive, *place, *value)
        if not may_hide_another:
            return own
        return code.node("if_", code.prim(run.BINDS, *place), own, node.with_children(value))

    def assign(node: Term, value: Term) -> Term:
        new = fresh("value")  # so that the value's code is not written twice
        return build("let", new, value, access(run.SET, node, build("var", new)), span=node.span)

    return redirected(term, name, partial(access, run.GET), assign)
