"""CPS for the functions that may capture a continuation. The others stay in direct style."""

from collections.abc import Sequence
from functools import partial

from ..core import Steps, Term, query, trampoline
from ..terms import unsupported
from ..transforms import Context, Contexts, Part, variable
from ._forms import Facts, Routine, form, kind_of

_END = Context(variable("end"), ())
"""The continuation at a reset."""


class _SelectiveCPS(Contexts):
    def __init__(self, facts: Facts) -> None:
        super().__init__(facts.new)
        self._facts = facts
        self._returns: set[str] = set()

    def can_wait(self, term: Term) -> bool:
        kind = kind_of(term)
        is_steady = kind == "var" and not self._facts.can_change(term.args[0])
        return is_steady or kind in ("quote", "procedure", "location")

    def continuation(self, name: str, body: Term) -> Term:
        return form("continuation", name, body)

    def resume(self, k: Term, value: Term) -> Term:
        return form("resume", k, value)

    def convert(self, node: Term, parts: list[Part]) -> Part:
        kind, args = kind_of(node), node.args_with(parts)
        if kind in (
            "if_",
            "let",
            "seq",
            "declare",
            "letcc",
            "shift",
            "reset",
            "attempt",
            "procedure",
        ):
            converted: Part = getattr(self, kind)(*args)
            return converted
        if kind == "app":
            return self._transfer(node, None, parts)
        if kind == "direct" and args[0].is_serious:
            return self._transfer(node, args[2], [variable(args[1]), *parts])
        if kind == "own" and not all(isinstance(part, Term) for part in parts):
            raise unsupported(node, "around calls that may capture, the compiled engine")
        return self.strict(parts, lambda *values: node.with_children(values))

    def _transfer(self, node: Term, steps: int | None, parts: Sequence[Part]) -> Part:
        def call(k: Context, values: list[Term]) -> Steps[Term]:
            is_tail = isinstance(k.rest, Term) and k.rest.args[0] in self._returns
            return form(
                "transfer", is_tail, steps, [*values, (yield self.reified(k))], span=node.span
            )

        return lambda k: self.values(parts, k, partial(call, k))

    def procedure(self, routine: Routine, parameters: Sequence[str], body: Part) -> Part:
        if not routine.is_serious:
            return form("procedure", routine, parameters, body)
        self._returns.add(k := self.new("k"))
        code = trampoline(self.into(body, Context(variable(k), ())))
        return form("procedure", routine, [*parameters, k], code)

    def _controlling(
        self, method: str, name: str, body: Part, k: Context, then: Context
    ) -> Steps[Term]:
        result = form("control", method, [(yield self.reified(k))])
        return form("let", name or self.new("unused"), result, (yield self.into(body, then)))

    def letcc(self, name: str, body: Part) -> Part:
        return lambda k: self.shared(k, lambda j: self._controlling("letcc", name, body, j, j))

    def shift(self, name: str, body: Part) -> Part:
        return lambda k: self._controlling("shift", name, body, k, _END)

    def reset(self, body: Part) -> Part:
        if isinstance(body, Term):
            return body
        return lambda k: self._controlling("reset", "", body, k, _END)

    def attempt(self, body: Part, name: str, recovery: Part) -> Part:
        if isinstance(body, Term) and isinstance(recovery, Term):
            return form("attempt", body, name, recovery)

        def guard(k: Context) -> Steps[Term]:
            def leave(value: Term) -> Steps[Term]:
                return form("seq", form("control", "unguard", []), (yield self.into(value, k)))

            handler = Context(lambda _: self.into(recovery, k), (), name)
            after = Context(leave, (), self.new("result"))
            return self._controlling("guard", "", body, handler, after)

        return lambda k: self.shared(k, guard)


def in_cps(term: Term, facts: Facts) -> Term:
    transform = _SelectiveCPS(facts)
    return trampoline(transform.into(query(term, transform.convert), _END))
