"""A run of the CEK machine as a trace."""

from collections.abc import Iterator
from functools import partial

from ...core import Term
from ...stepping import Describe, Snapshot
from ...terms import source_of
from ._machine import Machine
from ._notation import Step
from ._picture import describe, describe_with_thunks
from ._scene import CEKSketch
from ._state import Registers
from ._thunks import Event, LazyMachine
from ._variants import loaded


def snapshots(machine: Machine, term: Term, is_dynamic: bool) -> Iterator[Snapshot]:
    machine.is_watched = True
    program = loaded(machine, term, is_dynamic)
    sketch = CEKSketch(source_of(term), program)

    def describer(registers: Registers, event: Event | None) -> Describe:
        if not isinstance(machine, LazyMachine):
            return partial(describe, registers, machine._outer)
        subject = event.thunk if event else None
        return partial(describe_with_thunks, sketch.thunk, subject, registers, machine._outer)

    before = machine.start(program)
    yield Snapshot("start", describer(before, None), None, partial(sketch.first_scene, before))
    for rule, span, after, is_fault in machine.transitions(before):
        event = machine.take_event() if isinstance(machine, LazyMachine) else None
        if event:  # a step that does something with a thunk is named for that
            span = event.span
            place = f" at {span.line}:{span.column}" if span else ""
            rule = f"thunk {sketch.thunk(event.thunk)} {event.happening}{place}"
        draw = partial(sketch.scene, Step(before, after, event, is_fault), machine._outer)
        yield Snapshot(rule, describer(after, event), span, draw)
        before = after
