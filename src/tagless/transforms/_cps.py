"""The one-pass CPS transform.

``shift`` and ``reset`` become calls that are not tail calls, which a second pass removes. If the
program has a ``try``, each function also gets the current handler.
"""

from collections.abc import Callable, Sequence
from functools import partial

from ..algebras import INL, INR, IS_LEFT, PAYLOAD
from ..base import NameSupply, Reference, done
from ..core import Primitive, Program, Steps, Term, Value, fold, subterms, trampoline
from ..lowering import build, is_inert, resolve
from ._contexts import Context, Contexts, Part, variable
from ._core import core_of, finished, with_assigning_forms


def _call(function: Term, *arguments: Term) -> Term:
    return (
        build("apps", function, arguments)
        if len(arguments) > 1
        else build("app", function, *arguments)
    )


class OnePass(Contexts):
    """An algebra with the carrier `Part`."""

    is_delimited = False

    def __init__(self, term: Term, names: NameSupply, has_handlers: bool) -> None:
        super().__init__(names)
        self.has_handlers = has_handlers
        self._changing = {  # a continuation can run a definition again
            name
            for node in subterms(term)
            if node.name in ("letrec", "module")
            for name, value in zip(*node.args[:2], strict=True)
            if not is_inert(value)
        }

    def _can_wait(self, term: Term) -> bool:
        if term.name != "var":
            return is_inert(term)
        name = term.args[0]
        if not isinstance(name, Reference):
            return name in self._temporaries
        return not (name.variable.assigned or name.may_be_unset or name in self._changing)

    def function(self, parameters: Sequence[str], body: Part) -> Term:
        k, handlers = self.new("k"), [self.new("h") for _ in range(self.has_handlers)]
        code = trampoline(self.into(body, Context(variable(k), tuple(map(variable, handlers)))))
        return build("funs", [*(name or self.new("_") for name in parameters), k, *handlers], code)

    def quote(self, datum: Value) -> Part:
        return build("quote", datum)

    def var(self, name: str) -> Part:
        return variable(name)

    def prim(self, primitive: Primitive, operands: Sequence[Part]) -> Part:
        return self._strict(operands, lambda *values: build("prim", primitive, values))

    def assign(self, name: str, value: Part) -> Part:
        return self._strict([value], partial(build, "assign", name))

    def fun(self, parameter: str, body: Part) -> Part:
        return self.function([parameter], body)

    def funs(self, parameters: Sequence[str], body: Part) -> Part:
        return self.function(parameters, body)

    def app(self, function: Part, argument: Part) -> Part:
        return self.apps(function, [argument])

    def apps(self, function: Part, arguments: Sequence[Part]) -> Part:
        def call(k: Context, values: list[Term]) -> Steps[Term]:
            return _call(*values, (yield self.reified(k)), *k.handlers)

        return lambda k: self.values([function, *arguments], k, partial(call, k))

    def letrec(self, names: Sequence[str], values: Sequence[Part], body: Part) -> Part:
        if all(isinstance(value, Term) for value in values):
            return self._around(partial(build, "letrec", names, values), body)
        for name, value in zip(reversed(names), reversed(values), strict=True):
            body = self.seq(self.assign(name, value) if name else value, body)
        return self.declare(names, body)

    def letcc(self, name: str, body: Part) -> Part:
        def capture(k: Context) -> Steps[Term]:
            v = self.temporary("v")
            jump = self.function([v], lambda _: self.into(variable(v), k))
            return build("let", name, jump, (yield self.into(body, k)))

        return lambda k: self.shared(k, capture)

    def raise_(self, value: Part) -> Part:
        if not self.has_handlers:
            return self._strict([value], partial(build, "raise_"))
        return lambda k: self.into(value, Context(k.handlers[0], k.handlers))

    def try_(self, body: Part, handler: Part) -> Part:
        def guard(k: Context) -> Steps[Term]:
            h, raised = self.new("h"), self.temporary("e")
            recovery = build(
                "fun", raised, (yield self.into(self.app(handler, variable(raised)), k))
            )
            return build(
                "let", h, recovery, (yield self.into(body, Context(k.rest, (variable(h),))))
            )

        return lambda k: self.shared(k, guard)

    def _prompt(self) -> Context:
        """Delimited code returns its result. With handlers, it says whether that was raised."""
        if not self.has_handlers:
            return Context(done, ())
        raised = build("fun", e := self.new("e"), build("prim", INR, [variable(e)]))
        return Context(lambda value: done(build("prim", INL, [value])), (raised,))

    def _delimited(self, code: Callable[[], Steps[Term]], k: Context) -> Steps[Term]:
        result, inner = self.temporary("r"), (yield code())
        if not self.has_handlers:
            return build("let", result, inner, (yield self.into(variable(result), k)))
        value = build("prim", PAYLOAD, [variable(result)])
        outcomes = (yield self.into(value, k)), _call(k.handlers[0], value)
        return build(
            "let",
            result,
            inner,
            build("if_", build("prim", IS_LEFT, [variable(result)]), *outcomes),
        )

    def reset(self, body: Part) -> Part:
        return partial(self._delimited, lambda: self.into(body, self._prompt()))

    def shift(self, name: str, body: Part) -> Part:
        def capture(k: Context) -> Steps[Term]:
            v, caller = self.temporary("v"), self.new("k")
            handlers = [self.new("h") for _ in k.handlers]
            returning = Context(variable(caller), tuple(map(variable, handlers)))
            resumed = yield self._delimited(lambda: self.into(variable(v), k), returning)
            resume = build("funs", [v, caller, *handlers], resumed)
            return build("let", name, resume, (yield self.into(body, self._prompt())))

        return capture

    def module(self, names: Sequence[str], values: Sequence[Part], body: Part) -> Part:
        return build("module", names, [*map(self.run, values)], self.run(body))

    def run(self, form: Part) -> Term:
        if isinstance(form, Term):
            return form
        uncaught = build("fun", e := self.new("e"), build("raise_", variable(e)))
        tagged = self.has_handlers and self.is_delimited
        top = Context(done, (uncaught,) * self.has_handlers)
        return trampoline(self.into(self.reset(form) if tagged else form, top))


def cps(program: Program) -> Term:
    """A program in which every call is a tail call, and that has no control operator."""
    core = core_of(program, "the CPS transform")
    term = with_assigning_forms(core)
    first = OnePass(term, core.names, "try_" in core.operations)
    first.is_delimited = not core.operations.isdisjoint(("shift", "reset"))
    term = first.run(fold(term, first))
    if first.is_delimited:
        second = OnePass(term, core.names, False)
        term = second.run(fold(resolve(term), second))
    return finished(term, core)
