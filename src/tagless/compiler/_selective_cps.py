"""CPS for the functions that may capture a continuation. The others stay in direct style."""

from collections.abc import Sequence
from functools import partial

from ..core import Steps, Term, query, trampoline
from ..terms import unsupported
from ..transforms import Context, Contexts, Part, variable
from ._facts import Facts, Routine
from ._forms import form, kind_of

_END = Context(variable("end"))
"""The continuation at a reset."""


class _SelectiveCPS(Contexts):
    def __init__(self, facts: Facts) -> None:
        super().__init__(facts.new)
        self._facts = facts
        self._returns: set[str] = set()
        """The parameters in which functions get their continuations."""

    def can_wait(self, term: Term) -> bool:
        kind = kind_of(term)
        if kind == "var":
            return not self._facts.can_change(term.args[0])
        return kind in ("quote", "procedure", "location")

    def continuation(self, name: str, body: Term) -> Term:
        return form("continuation", name, body)

    def resume(self, k: Term, value: Term) -> Term:
        return form("resume", k, value)

    def convert(self, node: Term, parts: list[Part]) -> Part:
        """``parts`` are the children of ``node``, converted."""
        match kind_of(node), node.args_with(parts):
            case "if_", [condition, then, otherwise]:
                return self.if_(condition, then, otherwise, node.span)
            case "let", [name, value, body]:
                return self.let(name, value, body)
            case "seq", [first, second]:
                return self.seq(first, second)
            case "declare", [names, body]:
                return self.declare(names, body)
            case "procedure", [routine, parameters, body]:
                return self._procedure(routine, parameters, body)
            case "app", _:
                return self._transfer(node, None, parts)
            case "direct", [routine, name, steps, _] if routine.is_serious:
                return self._transfer(node, steps, [variable(name), *parts])
            case "letcc", [name, body]:
                return self._letcc(name, body)
            case "shift", [name, body]:
                return self._shift(name, body)
            case "reset", [body]:
                return self._reset(body)
            case "attempt", [body, name, recovery]:
                return self._attempt(body, name, recovery)
            case "own", _ if not all(isinstance(part, Term) for part in parts):
                raise unsupported(node, "around calls that may capture, the compiled engine")
        return self.strict(parts, lambda *values: node.with_children(values))

    def _procedure(self, routine: Routine, parameters: Sequence[str], body: Part) -> Part:
        if not routine.is_serious:
            return form("procedure", routine, parameters, body)
        k = self.new("k")
        self._returns.add(k)
        code = trampoline(self.into(body, Context(variable(k))))
        return form("procedure", routine, [*parameters, k], code)

    def _transfer(self, node: Term, steps: int | None, parts: Sequence[Part]) -> Part:
        def call(k: Context, values: list[Term]) -> Steps[Term]:
            is_tail = isinstance(k.rest, Term) and k.rest.args[0] in self._returns
            continuation = yield self.reified(k)
            return form("transfer", is_tail, steps, [*values, continuation], span=node.span)

        return lambda k: self.values(parts, k, partial(call, k))

    def _controlling(
        self, method: str, k: Context, body: Part, then: Context, name: str = ""
    ) -> Steps[Term]:
        """Hand ``k`` to a method of the trampoline, which gives ``name`` its value.

        After that, ``body`` runs and its result goes to ``then``.
        """
        result = form("control", method, [(yield self.reified(k))])
        name = name or self.new("unused")
        return form("let", name, result, (yield self.into(body, then)))

    def _letcc(self, name: str, body: Part) -> Part:
        def capture(k: Context) -> Steps[Term]:
            return self._controlling("letcc", k, body, then=k, name=name)

        return lambda k: self.shared(k, capture)

    def _shift(self, name: str, body: Part) -> Part:
        return lambda k: self._controlling("shift", k, body, then=_END, name=name)

    def _reset(self, body: Part) -> Part:
        if isinstance(body, Term):
            return body
        return lambda k: self._controlling("reset", k, body, then=_END)

    def _attempt(self, body: Part, name: str, recovery: Part) -> Part:
        if isinstance(body, Term) and isinstance(recovery, Term):
            return form("attempt", body, name, recovery)

        def guard(k: Context) -> Steps[Term]:
            def leave(value: Term) -> Steps[Term]:
                return form("seq", form("control", "unguard", []), (yield self.into(value, k)))

            handler = Context(lambda _: self.into(recovery, k), name=name)
            after = Context(leave, name=self.new("result"))
            return self._controlling("guard", handler, body, then=after)

        return lambda k: self.shared(k, guard)


def in_cps(term: Term, facts: Facts) -> Term:
    transform = _SelectiveCPS(facts)
    return trampoline(transform.into(query(term, transform.convert), _END))
