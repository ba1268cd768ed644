"""A run as a sequence of states that later steps do not change."""

from collections.abc import Callable, Iterator
from itertools import count
from typing import Any, NamedTuple, TypeAlias, final

from ..base import Displayed
from ..core import Limits, Span
from ..runtime import active_kinds, using
from ._journal import Journal
from ._names import Thing
from ._scene import Scene

Registers: TypeAlias = dict[str, str | list[str] | dict[str, str]]
"""The registers by name, each as a text, a list of texts, or texts by name."""

Describe: TypeAlias = Callable[[int | None], Registers]
"""Writes the registers of one state. Given a number, it shows no more items of a long one."""

Draw: TypeAlias = Callable[[], Scene]
"""Draws one state for the views. Like `Describe`, it may be called after later steps."""

DEFAULT_MAX_STEPS = 100_000
_ITEMS_IN_REPR = 8


class Snapshot(NamedTuple):
    """What an engine reports of a state. Its text is written only when somebody reads it."""

    rule: str
    describe: Describe
    span: Span | None
    draw: Draw


@final
class State:
    """One state of a run, which later steps do not change. A `Trace` makes these.

    ``state["stack"]`` is one of its `registers`, as text.
    """

    def __init__(self, index: int, snapshot: Snapshot, journal: Journal) -> None:
        self.index = index
        """How many steps led here."""
        self.rule = snapshot.rule
        """The rule that led here."""
        self.span = snapshot.span
        """The place in the program that the rule worked on, if it has one."""
        self.output = journal.take_output()
        """What that rule displayed."""
        self._describe = snapshot.describe
        self._draw = snapshot.draw
        self._store = journal.store
        self._kinds = active_kinds()

    def registers(self, items: int | None = None) -> Registers:
        """Each register: a text, a list of texts, or texts by name. ``items`` cuts long ones."""
        self._store.restore()
        with using(self._kinds):
            return self._describe(items)

    def _scene(self) -> tuple[Scene, dict[str, Thing]]:
        """The state for the views, and what the names in it stand for."""
        self._store.restore()
        with using(self._kinds):
            scene = self._draw()
            texts = [text for register in scene.registers.values() for text in register]
            return scene, scene.names.explained([*texts, scene.note], scene.cells, self._store)

    # `Any`, because which of the three shapes a register has depends on its name and the engine.
    def __getitem__(self, register: str) -> Any:
        return self.registers()[register]

    def __repr__(self) -> str:
        return f"<state {self.index}: {self.registers(_ITEMS_IN_REPR)}>"


@final
class Trace(Displayed):
    """The states of a run, the first included. An engine's ``states`` gives one.

    Each iteration runs the program anew, lazily. ``max_steps`` in the limits counts transitions,
    and `LimitExceeded` is raised in place of the first state beyond it. Jupyter can show a trace.

    >>> from tagless.machines import SECD
    >>> [state.rule for state in SECD().states("(+ 1 2)")]
    ['start', 'literal', 'literal', 'prim']
    """

    def __init__(
        self,
        run: Callable[[Journal], Iterator[Snapshot]],
        limits: Limits | None = None,
        ask: Callable[[str], str] | None = None,
    ) -> None:
        self._run = run
        self._limits = limits or Limits(max_steps=DEFAULT_MAX_STEPS)
        self._ask = ask
        self._kinds = active_kinds()

    def __iter__(self) -> Iterator[State]:
        journal = Journal(self._limits, self._ask)
        max_steps = self._limits.max_steps
        with using(self._kinds):
            snapshots = self._run(journal)
        for index in count():
            with using(self._kinds):  # for one step at a time: the caller runs between them
                snapshot = next(snapshots, None)
                if snapshot is None:
                    return
                if max_steps is not None and index > max_steps:
                    raise self._limits.exceeded("max_steps", snapshot.span)
                journal._check_time(snapshot.span)
                state = State(index, snapshot, journal)
            yield state
            journal.store.restore()  # the caller may have looked at an earlier state
