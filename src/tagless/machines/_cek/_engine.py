"""The CEK machine as an engine."""

from collections.abc import Iterator
from functools import partial

from ...core import Environment, Runtime, Session, Term, Value, query
from ...lowering import Target, is_core, lower, resolve
from ...stepping import Snapshot, Stepper
from ._machine import Machine
from ._picture import describe
from ._rules import expression
from ._state import HALT, Registers


class CEKSession(Machine, Session):
    def _start(self, term: Term) -> Registers:
        core = resolve(lower(term, Target(is_core, "the cek engine")))
        self.depth = 0
        return query(core, partial(expression, self)), Environment.empty(), HALT

    def run(self, term: Term) -> Value:
        with self._own_segments():
            return self.finish(self._start(term))

    def call(self, function: Value, argument: Value) -> Value:
        with self._own_segments():
            return self.finish(self.apply(function, argument, HALT, None))

    def snapshots(self, term: Term) -> Iterator[Snapshot]:
        self.is_watched = True
        start = self._start(term)
        yield Snapshot("start", partial(describe, start, self._outer))
        for rule, span, after in self.transitions(start):
            yield Snapshot(rule, partial(describe, after, self._outer), span)


class CEK(Stepper):
    """The CEK machine, as an engine whose `states` can be watched.

    It runs the call-by-value language, and any sugar, primitive or clause that is added to it.
    A state has the registers ``control``, ``env`` and ``continuation``, in which each frame is
    shown as its expression with a hole.

    >>> states = list(CEK().states("(+ 1 (* 2 3))"))
    >>> states[1]["control"], states[1]["continuation"]
    ('(* 2 3)', ['(+ 1 □)'])
    """

    def open(self, runtime: Runtime) -> CEKSession:
        return CEKSession(runtime)

    def _snapshots(self, program: Term, runtime: Runtime) -> Iterator[Snapshot]:
        return CEKSession(runtime).snapshots(program)
