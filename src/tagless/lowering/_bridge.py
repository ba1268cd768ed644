"""A monadic clause on an engine that is not the evaluator: the code that stands for its node.

`_clauses` tells what that code does when it runs.
"""

from collections import Counter
from collections.abc import Callable
from functools import partial
from itertools import islice

from ..algebras import INL, INR
from ..base import qualified
from ..core import Demand, Primitive, Span, Term, fresh, rewrite, subterms
from ..signatures import Role
from ..terms import all_names, free_keys, scope_changes, unsupported
from ._clauses import (
    ARGUMENT,
    BINDS,
    DEMANDING,
    FUNCTION,
    GET,
    IS_DONE,
    IS_LAST,
    IS_THROWN,
    NEW_SCOPE,
    RESUME,
    SET,
)
from ._redirecting import redirected
from ._sites import HasClauses, Site, variables_used_by
from ._target import Target
from ._terms import OPERATIONS, Definition, build
from ._vocabulary import controls_used_by

_NEEDED_BY_THE_LOOP = ("quote", "prim", "if_", "fun", "app", "letrec", "seq")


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
        """``body`` is given the variable of a fresh parameter."""
        name = fresh(hint)
        return self.node("fun", name, body(self.var(name)))


def _count_binders(program: Term) -> Counter[str]:
    """How often each name is bound."""
    counts: Counter[str] = Counter()
    for node in subterms(program):
        for i in node.op.binders:
            counts.update(node.op.shapes[i].values(node.args[i], Role.BINDER))
    return counts


def is_loop_code(term: Term) -> bool:
    """Whether it is one of `Bridge.definitions`, or an argument that the loop passes by value."""
    match term:
        case Term("fun", (_, Term("if_", (Term("prim", (primitive, _)), _, _)))):
            return primitive is IS_DONE
        case Term("prim", (primitive, _)):
            return primitive in (NEW_SCOPE, DEMANDING[Demand.SURFACE]) or isinstance(
                primitive, Site
            )
    return False


class Bridge:
    """Writes the code for the clauses of one program."""

    def __init__(self, program: Term, target: Target) -> None:
        self._target = target
        self._taken = all_names(program)
        self._times_bound = _count_binders(program)
        self._drive = self.new_name("drive")
        """The variable that holds the loop."""
        self.outermost_scope = self.new_name("scope")
        """The variable that holds the `Scope` outside all clauses."""
        self._controls: set[str] = set()
        self._first_node: Term | None = None

    def _engine_has(self, operation: str) -> bool:
        return self._target.implements(OPERATIONS[operation])

    def _by_value(self, argument: Term) -> Term:
        """The program did not write this binding, so it must not get a thunk."""
        if not self._target.has_thunks:
            return argument
        return _Code(argument.span).prim(DEMANDING[Demand.SURFACE], argument)

    def new_name(self, hint: str) -> str:
        """A program that guessed one of these could take the loop's place."""
        name = fresh(hint)
        while name in self._taken:
            name = fresh(hint)
        return name

    def code_for(
        self, node: Term, written: Term, clauses: type[HasClauses], outer_scope: str, scope: str
    ) -> Term:
        """The code for ``node``, whose children are ready, and call their `Scope` ``scope``.

        Only the children that it was ``written`` with still tell which names they declare.
        """
        if self._first_node is None:
            self._first_node = node
        evaluator: type = clauses  # mypy does not see that a `type[...]` can be hashed
        controls = set(filter(self._engine_has, controls_used_by(evaluator)))
        self._controls |= controls

        code = _Code(node.span)
        functions = []  # the operands that `Site` describes
        free = []
        children = iter(node.children)
        bound: Counter[str] = Counter()
        for left, entered, group in scope_changes(written.op, written.args):
            bound.subtract(qualified(name, leaf.namespace) for leaf, name in left)
            bound.update(qualified(name, leaf.namespace) for leaf, name in entered)
            for child in islice(children, len(group)):
                from_clause = {name for name in free_keys(child) if bound[name]}
                free.append(free_keys(child) - from_clause)
                # Under dynamic scope, the engine puts the clause's bindings among its own.
                for name in () if self._target.dynamic_scope else from_clause:
                    may_hide_another = self._times_bound[name] > 1
                    child = _through_scope(child, name, scope, may_hide_another, self._by_value)
                functions.append(code.node("fun", scope, child))
        for name in variables_used_by(node):
            getter = code.node("fun", "", code.var(name))
            setter = code.function("value", partial(code.node, "assign", name))
            functions += [getter, setter]
        if "raise_" in controls:
            functions.append(code.function("value", partial(code.node, "raise_")))

        shell = node.with_children(build("void") for _ in node.children)
        first_step = code.prim(Site(shell, clauses, free), code.var(outer_scope), *functions)
        return code.node("app", code.var(self._drive), first_step)

    def definitions(self) -> list[Definition]:
        """What the program must begin with."""
        if self._first_node is None:
            return []
        if not all(map(self._engine_has, _NEEDED_BY_THE_LOOP)):
            raise unsupported(self._first_node, self._target.who)
        code = _Code(self._first_node.span)
        operands = []
        for name, function in self._control_functions(code).items():
            if name == "fun" or name in self._controls:
                operands += [code.node("quote", name), function]
        if self._target.has_thunks:
            for demand in Demand:
                operands += [code.node("quote", demand.value), self._demanding(code, demand)]
        return [
            Definition(self._drive, self._loop(code)),
            Definition(self.outermost_scope, code.prim(NEW_SCOPE, *operands)),
        ]

    def _demanding(self, code: _Code, demand: Demand) -> Term:
        """The function that makes a thunk of a paused part of a clause, or that forces a value."""

        def body(given: Term) -> Term:
            if demand is Demand.NOTHING:
                given = self._to_end(given, code.node("quote", None))
            return code.prim(DEMANDING[demand], given)

        return code.function("given", body)

    def _loop(self, code: _Code) -> Term:
        """Make the calls that a clause asks for, until it ends or asks for a tail call.

        (lambda (step)
          (cond ((#%done? step) (#%argument step))
                ((#%last? step) ((#%function step) (#%argument step)))
                (else (drive (#%resume step ((#%function step) (#%argument step)))))))
        """
        name = fresh("step")
        step = code.var(name)
        call = code.node("app", code.prim(FUNCTION, step), code.prim(ARGUMENT, step))
        going_on = code.node("if_", code.prim(IS_LAST, step), call, self._to_end(step, call))
        body = code.node("if_", code.prim(IS_DONE, step), code.prim(ARGUMENT, step), going_on)
        if self._target.by_name:  # each use of the parameter would take the step again
            body = code.node("seq", code.node("assign", name, step), body)
        return code.node("fun", name, body)

    def _to_end(self, paused: Term, value: Term) -> Term:
        """The code that resumes a clause with ``value``, and runs it to its end."""
        code = _Code(paused.span)
        return code.node("app", code.var(self._drive), code.prim(RESUME, paused, value))

    def _control_functions(self, code: _Code) -> dict[str, Term]:
        """Each takes a paused part of a clause, and runs it inside one of our operations."""

        def binding(operation: str) -> Term:
            name, part = fresh("x"), fresh("part")
            body = self._to_end(code.var(part), code.var(name))
            if operation == "fun" and self._target.dynamic_scope:  # no closure would keep the part
                return code.node("funs", [part, name], body)
            return code.node("fun", part, code.node(operation, name, body))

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
            body, handler = node.args
            code = _Code(node.span)

            def handle(raised: Term) -> Term:
                passed_on = code.node("raise_", raised)
                handled = code.node("app", handler, self._by_value(raised))
                return code.node("if_", code.prim(IS_THROWN, raised), passed_on, handled)

            return node.with_children([body, code.function("raised", handle)])

        return rewrite(term, passing_on) if "try_" in self._controls else term


def _through_scope(
    term: Term, name: str, scope: str, may_hide_another: bool, by_value: Callable[[Term], Term]
) -> Term:
    """A variable that a clause binds stays in the clause's own cell, which its subterms share.

    A clause need not bind it on every path. Then the name means what it does around the form.
    """

    def access(primitive: Primitive, node: Term, *value: Term) -> Term:
        code = _Code(node.span)
        place = code.var(scope), code.node("quote", str(name))
        own = code.prim(primitive, *place, *value)
        if not may_hide_another:
            return own
        outer = node.with_children(value)
        return code.node("if_", code.prim(BINDS, *place), own, outer)

    def assign(node: Term, value: Term) -> Term:
        new = fresh("value")  # so that the value's code is not written twice
        setting = access(SET, node, build("var", new))
        return build("let", new, by_value(value), setting, span=node.span)

    return redirected(term, name, partial(access, GET), assign)
