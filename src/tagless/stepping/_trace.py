"""A run as a sequence of states that later steps do not change."""

import io
from abc import abstractmethod
from collections.abc import Callable, Iterator
from itertools import count
from typing import Any, NamedTuple, TypeAlias, final

from ..base import Displayed
from ..core import Engine, Limits, Program, Runtime, Span, Store, Value
from ..runtime import Cell, active_kinds, using
from ..syntax import parse, reify
from ..terms import using_kinds_of

Registers: TypeAlias = dict[str, str | list[str] | dict[str, str]]

DEFAULT_MAX_STEPS = 100_000


class Snapshot(NamedTuple):
    """What an engine reports of a state. Its text is written only when somebody reads it."""

    rule: str
    describe: Callable[[int | None], Registers]
    span: Span | None = None


class Journal(Runtime):
    """Records each assignment, so that a state can be read as it was."""

    def __init__(self, limits: Limits, ask: Callable[[str], str] | None) -> None:
        self._written = io.StringIO()
        super().__init__(limits._replace(max_steps=None), self._written, ask=ask)
        self.store = Store()

    def assign(self, cell: Cell, value: Value) -> None:
        self.store = self.store.write(cell, value)

    def take_output(self) -> str:
        text = self._written.getvalue()
        self._written.seek(0)
        self._written.truncate()
        return text


@final
class State:
    """One state of a run. ``state["stack"]`` is a register, as text."""

    def __init__(self, index: int, snapshot: Snapshot, journal: Journal) -> None:
        self.index = index
        self.rule = snapshot.rule
        """The rule that led here."""
        self.output = journal.take_output()
        """What that rule displayed."""
        self._describe, self._store = snapshot.describe, journal.store
        self._kinds = active_kinds()

    def registers(self, items: int | None = None) -> Registers:
        """Each register: a text, a list of texts, or texts by name. ``items`` cuts long ones."""
        self._store.restore()
        with using(self._kinds):
            return self._describe(items)

    def __getitem__(self, register: str) -> Any:
        return self.registers()[register]

    def __repr__(self) -> str:
        return f"<state {self.index}: {self.registers(8)}>"


@final
class Trace(Displayed):
    """The states of a run, the first included. Each iteration runs the program anew, lazily."""

    def __init__(
        self,
        run: Callable[[Runtime], Iterator[Snapshot]],
        limits: Limits | None = None,
        ask: Callable[[str], str] | None = None,
    ) -> None:
        self._run, self._ask, self._kinds = run, ask, active_kinds()
        self._limits = limits or Limits(max_steps=DEFAULT_MAX_STEPS)

    def __iter__(self) -> Iterator[State]:
        journal, allowed = Journal(self._limits, self._ask), self._limits.max_steps
        with using(self._kinds):
            snapshots = self._run(journal)
        for index in count():
            with using(self._kinds):  # for one step at a time: the caller runs between them
                if (snapshot := next(snapshots, None)) is None:
                    return
                if allowed is not None and index > allowed:
                    raise self._limits.exceeded("max_steps", snapshot.span)
                state = State(index, snapshot, journal)
            yield state
            journal.store.restore()  # the caller may have looked at an earlier state


class Stepper(Engine):
    """An engine whose runs can be watched."""

    @abstractmethod
    def _snapshots(self, program: Any, runtime: Runtime) -> Iterator[Snapshot]: ...

    def states(self, program: Program | str, limits: Limits | None = None) -> Trace:
        """The states that ``program`` goes through; by default 100,000 at most."""
        term = parse(program) if isinstance(program, str) else reify(program)
        with using_kinds_of(term):
            return Trace(lambda runtime: self._snapshots(term, runtime), limits)
