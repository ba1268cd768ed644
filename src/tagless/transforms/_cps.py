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
from ._building import applied, as_assignments, variable
from ._contexts import Context, Contexts, Part, all_direct
from ._core import core_of, finished, with_assigning_forms
from ._known import uncurried


def _computed_definitions(term: Term) -> set[str]:
    """The names whose definitions run code. A continuation can run such a definition again."""
    computed: set[str] = set()
    for node in subterms(term):
        if node.name in ("letrec", "module"):
            names, values, _ = node.args
            for name, value in zip(names, values, strict=True):
                if not is_inert(value):
                    computed.add(name)
    return computed


class OnePass(Contexts):
    """An algebra with the carrier `Part`."""

    def __init__(
        self, term: Term, names: NameSupply, *, has_handlers: bool, is_delimited: bool
    ) -> None:
        super().__init__(names)
        self._has_handlers = has_handlers
        self._is_delimited = is_delimited
        self._computed = _computed_definitions(term)

    def can_wait(self, term: Term) -> bool:
        if term.name != "var":
            return is_inert(term)
        (name,) = term.args
        if not isinstance(name, Reference):
            return name in self.temporaries
        return not (name.variable.assigned or name.may_be_unset or name in self._computed)

    def _caller(self) -> tuple[list[str], Context]:
        """The parameters that a function gains, and the context that they stand for."""
        k = self.new("k")
        if not self._has_handlers:
            return [k], Context(variable(k))
        h = self.new("h")
        return [k, h], Context(variable(k), (variable(h),))

    def quote(self, datum: Value) -> Part:
        return build("quote", datum)

    def var(self, name: str) -> Part:
        return variable(name)

    def prim(self, primitive: Primitive, operands: Sequence[Part]) -> Part:
        return self.strict(operands, lambda *values: build("prim", primitive, values))

    def assign(self, name: str, value: Part) -> Part:
        return self.strict([value], partial(build, "assign", name))

    def fun(self, parameter: str, body: Part) -> Term:
        return self.funs([parameter], body)

    def funs(self, parameters: Sequence[str], body: Part) -> Term:
        gained, caller = self._caller()
        code = trampoline(self.into(body, caller))
        named = [name or self.new("_") for name in parameters]
        return build("funs", named + gained, code)

    def app(self, function: Part, argument: Part) -> Part:
        return self.apps(function, [argument])

    def apps(self, function: Part, arguments: Sequence[Part]) -> Part:
        def call(k: Context, values: list[Term]) -> Steps[Term]:
            continuation = yield self.reified(k)
            return applied(*values, continuation, *k.handlers)

        return lambda k: self.values([function, *arguments], k, partial(call, k))

    def letrec(self, names: Sequence[str], values: Sequence[Part], body: Part) -> Part:
        if all_direct(values):
            return self.around(partial(build, "letrec", names, values), body)
        return self.declare(names, as_assignments(names, values, body, self.assign, self.seq))

    def letcc(self, name: str, body: Part) -> Part:
        def capture(k: Context) -> Steps[Term]:
            v = self.temporary("v")
            jump = self.fun(v, lambda _: self.into(variable(v), k))
            return build("let", name, jump, (yield self.into(body, k)))

        return lambda k: self.shared(k, capture)

    def raise_(self, value: Part) -> Part:
        if not self._has_handlers:
            return self.strict([value], partial(build, "raise_"))

        def to_handler(k: Context) -> Steps[Term]:
            (handler,) = k.handlers
            return self.into(value, Context(handler, k.handlers))

        return to_handler

    def try_(self, body: Part, handler: Part) -> Part:
        def guard(k: Context) -> Steps[Term]:
            h = self.new("h")
            raised = self.temporary("e")
            recovery = yield self.into(self.app(handler, variable(raised)), k)
            guarded = yield self.into(body, Context(k.rest, (variable(h),)))
            return build("let", h, build("fun", raised, recovery), guarded)

        return lambda k: self.shared(k, guard)

    def _prompt(self) -> Context:
        """Delimited code returns its result. With handlers, it says whether that was raised."""
        if not self._has_handlers:
            return Context(done)
        e = self.new("e")
        handler = build("fun", e, build("prim", INR, [variable(e)]))
        return Context(lambda value: done(build("prim", INL, [value])), (handler,))

    def _delimited(self, code: Callable[[], Steps[Term]], k: Context) -> Steps[Term]:
        """Run ``code``, which ends at a `_prompt`, and give what it returns to ``k``."""
        result = self.temporary("r")
        inner = yield code()
        if not self._has_handlers:
            return build("let", result, inner, (yield self.into(variable(result), k)))
        (handler,) = k.handlers
        has_returned = build("prim", IS_LEFT, [variable(result)])
        value = build("prim", PAYLOAD, [variable(result)])
        going_on = yield self.into(value, k)
        outcome = build("if_", has_returned, going_on, applied(handler, value))
        return build("let", result, inner, outcome)

    def reset(self, body: Part) -> Part:
        return partial(self._delimited, lambda: self.into(body, self._prompt()))

    def shift(self, name: str, body: Part) -> Part:
        def capture(k: Context) -> Steps[Term]:
            v = self.temporary("v")
            gained, caller = self._caller()
            resumed = yield self._delimited(lambda: self.into(variable(v), k), caller)
            resume = build("funs", [v, *gained], resumed)
            return build("let", name, resume, (yield self.into(body, self._prompt())))

        return capture

    def module(self, names: Sequence[str], values: Sequence[Part], body: Part) -> Part:
        return build("module", names, [self.run(value) for value in values], self.run(body))

    def run(self, form: Part) -> Term:
        """The code of a top-level form, whose continuation just returns."""
        if isinstance(form, Term):
            return form
        e = self.new("e")
        if not self._has_handlers:
            return trampoline(self.into(form, Context(done)))
        if self._is_delimited:  # a shift outside any reset returns a tagged result too
            form = self.reset(form)
        uncaught = build("fun", e, build("raise_", variable(e)))
        return trampoline(self.into(form, Context(done, (uncaught,))))


def cps(program: Program) -> Term:
    """The same program in continuation-passing style, with no administrative redexes.

    Every call is a tail call, and no ``let/cc``, ``shift``, ``reset`` or ``try`` is left. Each
    function takes its continuation after its argument, and then a handler if the program has a
    ``try``. A top-level function that is always called with all its arguments takes them at once.
    A program with ``shift`` or ``reset`` is transformed twice.

    >>> from tagless import parse, show
    >>> show(cps(parse("(lambda (f) (+ 1 (f 2)))")))
    '(lambda (f k) (f 2 (lambda (v) (k (+ 1 v)))))'
    """
    core = core_of(program, "the CPS transform", changes_calls=True)
    term = with_assigning_forms(core._replace(term=uncurried(core)))
    is_delimited = core.uses("shift", "reset")
    first = OnePass(term, core.names, has_handlers=core.uses("try_"), is_delimited=is_delimited)
    term = first.run(fold(term, first))
    if is_delimited:
        second = OnePass(term, core.names, has_handlers=False, is_delimited=False)
        term = second.run(fold(resolve(term), second))
    return finished(term, core)
