"""The CEK machine as an engine."""

from collections.abc import Iterator
from functools import partial

from ...core import Environment, Runtime, Session, Term, Value, query
from ...lowering import Target, is_core, lower, resolve
from ...stepping import Snapshot, Stepper
from ._machine import HALT, Control, Machine, Next
from ._picture import registers
from ._rules import RULES, BinaryPrimitive


class _Session(Machine, Session):
    def _control(self, node: Term, parts: list[Control]) -> Control:
        kind = BinaryPrimitive if node.name == "prim" and len(parts) == 2 else RULES[node.name]
        return kind(self, node, parts)

    def _start(self, term: Term) -> Next:
        core = resolve(lower(term, Target(is_core, "the cek engine")))
        self.depth = 0
        return query(core, self._control), Environment.empty(), HALT

    def _run(self, state: Next) -> Value:
        c, e, k = state
        while True:
            if c is not None:
                c, e, k = c.evaluate(e, k)
            elif k is not HALT:
                waiting, env, done, self.depth, k = k
                c, e, k = waiting.resume(e, env, done, k)
            elif (k := self.beyond_reset()) is None:
                return e

    def run(self, term: Term) -> Value:
        with self._own_segments():
            return self._run(self._start(term))

    def call(self, function: Value, argument: Value) -> Value:
        with self._own_segments():
            return self._run(self.apply(function, argument, HALT, None))

    def snapshots(self, term: Term) -> Iterator[Snapshot]:
        """The loop of `_run`, pausing after each transition."""
        self.is_watched = True
        (c, e, k), rule, span = self._start(term), "start", None
        while k is not None:
            yield Snapshot(rule, partial(registers, (c, e, k), self._outer), span)
            if c is not None:
                rule, span = f"evaluate {c.term.name.rstrip('_')}", c.term.span
                c, e, k = c.evaluate(e, k)
            elif k is not HALT:
                waiting, env, done, self.depth, k = k
                rule, span = f"resume {waiting.term.name.rstrip('_')}", waiting.term.span
                c, e, k = waiting.resume(e, env, done, k)
            else:
                rule, k = "resume reset", self.beyond_reset()


class CEK(Stepper):
    """Runs the call-by-value language, and any sugar or primitive that is added to it."""

    def open(self, runtime: Runtime) -> _Session:
        return _Session(runtime)

    def _snapshots(self, program: Term, runtime: Runtime) -> Iterator[Snapshot]:
        return _Session(runtime).snapshots(program)
