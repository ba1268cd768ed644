"""The CEK machine as an engine."""

from collections.abc import Iterator
from typing import Literal

from ...core import Environment, Runtime, Session, Term, Value
from ...stepping import Snapshot, Stepper
from ._dynamic_rules import call
from ._machine import Machine
from ._thunks import LazyMachine
from ._variants import loaded


class CEKSession(Session):
    def __init__(self, machine: Machine, is_dynamic: bool) -> None:
        self._machine = machine
        self._is_dynamic = is_dynamic

    def run(self, term: Term) -> Value:
        machine = self._machine
        with machine._own_segments():
            return machine.finish(machine.start(loaded(machine, term, self._is_dynamic)))

    def call(self, function: Value, argument: Value) -> Value:
        machine = self._machine
        with machine._own_segments():
            k = machine.first_frame(None)
            value = machine.finish(call(machine, function, argument, Environment.empty(), k, None))
        if isinstance(machine, LazyMachine):
            machine.take_event()  # to a trace, all that the host does is one step
        return value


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

    >>> lazy = CEK(strategy="need").states("(with (x (* 2 3)) (+ x x))")
    >>> for state in lazy:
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
        self._is_dynamic = scope == "dynamic"

    def _machine(self, runtime: Runtime) -> Machine:
        if self._strategy == "value":
            return Machine(runtime)
        return LazyMachine(runtime, by_need=self._strategy == "need")

    def open(self, runtime: Runtime) -> CEKSession:
        return CEKSession(self._machine(runtime), self._is_dynamic)

    def _snapshots(self, program: Term, runtime: Runtime) -> Iterator[Snapshot]:
        from ._watching import snapshots  # a plain run needs none of what that imports

        return snapshots(self._machine(runtime), program, self._is_dynamic)
