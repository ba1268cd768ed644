"""The CEK machine with thunks. A variable or a field of a constructor may hold one.

make     ⟨(delay e), E, K⟩        →  ⟨θ, K⟩                   where θ = (e, E)
force    ⟨x, E, K⟩                →  ⟨e, E', (update θ □)·K⟩  if E(x) = θ = (e, E')
update   ⟨v, (update θ □)·K⟩      →  ⟨v, K⟩                   and now θ = v
reuse    ⟨x, E, K⟩                →  ⟨v, K⟩                   if E(x) = θ = v

That is call by need. Call by name never updates, so it has nothing to reuse.
"""

from collections.abc import Iterator
from typing import Literal, NamedTuple, TypeAlias, final

from ...core import UNSET, Delayed, Demand, Environment, Foreign, Runtime, Span, Value
from ...runtime import Field
from ._machine import Machine
from ._state import HALT, Continuation, Control, Done, Frame, Registers, Waiting

NO_BINDINGS = Environment.empty()

Happening: TypeAlias = Literal["made", "forced", "updated", "not updated", "reused"]


@final
class Thunk(Delayed):
    """An expression, with the environment to evaluate it in. Once updated, it has a ``value``."""

    __slots__ = ("body", "env", "running_since")

    def __init__(self, body: Control, env: Environment) -> None:
        self.body = body
        self.env = env
        self.value = UNSET
        self.running_since: int | None = None
        """While it is being evaluated: how many jumps there had been when that began."""


class Event(NamedTuple):
    """What a step did with a thunk, and for which place in the program."""

    thunk: Thunk
    happening: Happening
    span: Span | None


class LazyMachine(Machine):
    def __init__(self, runtime: Runtime, by_need: bool) -> None:
        super().__init__(runtime)
        self.by_need = by_need
        self.jumps = 0
        """A thunk that began before a jump may no longer be running."""
        self._jumps_at_first_frame = 0
        self._event: Event | None = None
        """That of the current step, in a run that is watched."""

    def _report(self, thunk: Thunk, happening: Happening, span: Span | None) -> None:
        if self.is_watched:
            self._event = Event(thunk, happening, span)

    def take_event(self) -> Event | None:
        event, self._event = self._event, None
        return event

    # The life of a thunk

    def make(self, body: Control, e: Environment) -> Thunk:
        thunk = Thunk(body, e)
        self._report(thunk, "made", body.span)
        return thunk

    def force(self, value: Value, k: Frame, span: Span | None) -> Registers:
        """Return ``value`` to ``k``, or if it is a thunk, what that stands for."""
        if type(value) is not Thunk:
            return None, value, k
        thunk = value
        if thunk.value is not UNSET:
            self._report(thunk, "reused", span)
            return None, thunk.value, k
        if thunk.running_since == self.jumps:
            raise Delayed.needs_itself(span)
        thunk.running_since = self.jumps
        self.runtime.statistics.forcings += 1
        k = self.push(Update(self, thunk), k, thunk)
        self.count_call(k, span)
        self._report(thunk, "forced", span)
        return thunk.body, thunk.env, k

    def update(self, thunk: Thunk, value: Value) -> None:
        thunk.running_since = None
        if not self.by_need:
            self._report(thunk, "not updated", thunk.body.span)
            return
        self.runtime.assign(thunk, value)
        self._report(thunk, "updated", thunk.body.span)
        if not self.is_watched:  # an earlier state would still show it
            thunk.env = NO_BINDINGS

    def push(self, chore: "Chore", k: Frame, *subject: Value) -> Frame:
        done: Done = (subject[0], None) if subject else None
        return chore, NO_BINDINGS, done, self.depth, k

    # Where values leave the program, they hold no thunks

    def first_frame(self, span: Span | None) -> Frame:
        self.jumps += 1  # the run before this one may have ended in an error
        self._jumps_at_first_frame = self.jumps
        return ForceInside(self, Demand.EVERYTHING, span), NO_BINDINGS, None, 0, HALT

    def last_frame(self, result: Value, span: Span | None) -> Frame | None:
        """A ``shift`` with no ``reset`` takes the first frame away, so another is needed."""
        has_jumped = self.jumps != self._jumps_at_first_frame
        if has_jumped and any(Delayed.fields_in(result, Demand.EVERYTHING, self.runtime, span)):
            return self.first_frame(span)
        return None

    def apply(self, f: Value, argument: Value, k: Frame, span: Span | None) -> Registers:
        if isinstance(f, Foreign):
            k = self.push(StrictCall(self, span), k, f)
            k = self.push(ForceInside(self, Demand.EVERYTHING, span), k)
            return self.force(argument, k, span)
        if type(f) is Continuation:
            return self.force(argument, self.push(StrictCall(self, span), k, f), span)
        return super().apply(f, argument, k, span)

    def apply_to_value(self, f: Value, value: Value, k: Frame, span: Span | None) -> Registers:
        if type(f) is Continuation:
            self.jumps += 1
        return super().apply(f, value, k, span)

    def unwind(self, raised: Value, k: Frame, span: Span | None) -> Registers:
        self.jumps += 1
        return super().unwind(raised, k, span)


class Chore(Waiting):
    """What waits in a frame that is no part of the program. Its subject is in ``done``."""

    def __init__(self, machine: LazyMachine, span: Span | None) -> None:
        self.machine = machine
        self.span = span


class Update(Chore):
    """By name there is such a frame too, so that a thunk that needs itself is noticed."""

    def __init__(self, machine: LazyMachine, thunk: Thunk) -> None:
        super().__init__(machine, thunk.body.span)
        self.word = "update" if machine.by_need else "forcing"
        self.thunk = thunk

    def resume(self, value: Value, e: Environment, done: Done, k: Frame) -> Registers:
        self.machine.update(self.thunk, value)
        return None, value, k


class StrictCall(Chore):
    """A continuation or a host's function waits for the value of its argument."""

    word = "call"

    def resume(self, value: Value, e: Environment, done: Done, k: Frame) -> Registers:
        assert done is not None
        f, _ = done
        return self.machine.apply_to_value(f, value, k, self.span)


class ForceInside(Chore):
    """Waits for a value, and then forces the thunks in its fields, as far as ``demand`` says."""

    def __init__(self, machine: LazyMachine, demand: Demand, span: Span | None) -> None:
        super().__init__(machine, span)
        self.word = "force-spine" if demand is Demand.SPINE else "force-all"
        self.demand = demand

    def resume(self, value: Value, e: Environment, done: Done, k: Frame) -> Registers:
        fields = Delayed.fields_in(value, self.demand, self.machine.runtime, self.span)
        return _fill_next(self, value, fields, k)


_Fields: TypeAlias = Iterator[tuple[object, str]]


class Fill(Chore):
    """Waits for the value of one ``field`` somewhere in its subject. The ``others`` come next."""

    word = "fill"

    def __init__(self, before: Chore, field: Field, others: _Fields) -> None:
        super().__init__(before.machine, before.span)
        self.field = field
        self.others = others

    def resume(self, value: Value, e: Environment, done: Done, k: Frame) -> Registers:
        assert done is not None
        whole, _ = done
        self.machine.runtime.assign(self.field, value)
        return _fill_next(self, whole, self.others, k)


def _fill_next(before: Chore, whole: Value, fields: _Fields, k: Frame) -> Registers:
    place = next(fields, None)
    if place is None:
        return None, whole, k
    field = Field(*place)
    machine = before.machine
    k = machine.push(Fill(before, field, fields), k, whole)
    return machine.force(field.value, k, before.span)
