"""The CEK machine as an engine."""

from collections.abc import Iterator
from functools import partial
from typing import Literal

from ...core import Environment, Runtime, Session, Term, Value
from ...stepping import Describe, Snapshot, Stepper
from ._dynamic_rules import call
from ._machine import Machine
from ._notation import Step
from ._picture import describe, describe_with_thunks
from ._scene import CEKSketch
from ._state import Control, Registers
from ._thunks import Event, LazyMachine
from ._variants import loaded


class CEKSession(Session):
    def __init__(self, machine: Machine, is_dynamic: bool) -> None:
        self._machine = machine
        self._is_dynamic = is_dynamic

    def _start(self, program: Control) -> Registers:
        self._machine.depth = 0
        return program, Environment.empty(), self._machine.first_frame(program.span)

    def run(self, term: Term) -> Value:
        machine = self._machine
        with machine._own_segments():
            return machine.finish(self._start(loaded(machine, term, self._is_dynamic)))

    def call(self, function: Value, argument: Value) -> Value:
        machine = self._machine
        with machine._own_segments():
            k = machine.first_frame(None)
            value = machine.finish(call(machine, function, argument, Environment.empty(), k, None))
        if isinstance(machine, LazyMachine):
            machine.take_event()  # to a trace, all that the host does is one step
        return value

    def snapshots(self, term: Term) -> Iterator[Snapshot]:
        machine = self._machine
        machine.is_watched = True
        program = loaded(machine, term, self._is_dynamic)
        sketch = CEKSketch(term.span.source if term.span else None, program)
        before = self._start(program)
        draw = partial(sketch.first_scene, before)
        yield Snapshot("start", self._describer(sketch, None, before), None, draw)
        for rule, span, after, is_fault in machine.transitions(before):
            event = machine.take_event() if isinstance(machine, LazyMachine) else None
            if event:  # a step that does something with a thunk is named for that
                span = event.span
                place = f" at {span.line}:{span.column}" if span else ""
                rule = f"thunk {sketch.thunk(event.thunk)} {event.happening}{place}"
            draw = partial(sketch.scene, Step(before, after, event, is_fault), machine._outer)
            yield Snapshot(rule, self._describer(sketch, event, after), span, draw)
            before = after

    def _describer(self, sketch: CEKSketch, event: Event | None, registers: Registers) -> Describe:
        outer = self._machine._outer
        if not isinstance(self._machine, LazyMachine):
            return partial(describe, registers, outer)
        subject = event.thunk if event else None
        return partial(describe_with_thunks, sketch.thunk, subject, registers, outer)


def _check_choice(choice: str, *options: str) -> None:
    if choice not in options:
        raise ValueError(f"expected one of {', '.join(options)}, not {choice!r}")


class CEK(Stepper):
    """The CEK machine, as an engine whose `states` can be watched.

    It runs the full language, and any sugar, primitive or clause that is added to it.
    A state has the registers ``control``, ``env`` and ``continuation``, in which each frame is
    shown as its expression with a hole.

    >>> states = list(CEK().states("(+ 1 (* 2 3))"))
    >>> states[1]["control"], states[1]["continuation"]
    ('(* 2 3)', ['(+ 1 □)'])

    ``strategy`` and ``scope`` mean what they do for `Monadic`. By name and by need, a state also
    has the ``thunks`` that it mentions, and a step's rule says what it did with one.

    >>> states = CEK(strategy="need").states("(with (x (* 2 3)) (+ x x))")
    >>> for state in states:
    ...     if "θ1" in state.rule:
    ...         print(state.rule, state["thunks"])
    thunk θ1 made at 1:10 {'θ1': '⟨(* 2 3), ∅⟩'}
    thunk θ1 forced at 1:22 {'θ1': '⟨(* 2 3), ∅⟩'}
    thunk θ1 updated at 1:10 {'θ1': '6'}
    thunk θ1 reused at 1:24 {'θ1': '6'}
    """

    def __init__(
        self,
        *,
        strategy: Literal["value", "name", "need"] = "value",
        scope: Literal["lexical", "dynamic"] = "lexical",
    ) -> None:
        _check_choice(strategy, "value", "name", "need")
        _check_choice(scope, "lexical", "dynamic")
        self._strategy = strategy
        self._scope = scope

    def open(self, runtime: Runtime) -> CEKSession:
        if self._strategy == "value":
            machine = Machine(runtime)
        else:
            machine = LazyMachine(runtime, by_need=self._strategy == "need")
        return CEKSession(machine, is_dynamic=self._scope == "dynamic")

    def _snapshots(self, program: Term, runtime: Runtime) -> Iterator[Snapshot]:
        return self.open(runtime).snapshots(program)
