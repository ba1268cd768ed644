"""The runtime of a run that is being watched."""

import io
from collections.abc import Callable

from ..core import Limits, Runtime, Store, Value
from ..runtime import Cell


class Journal(Runtime):
    """Records each assignment, so that a state can be read as it was."""

    def __init__(self, limits: Limits, ask: Callable[[str], str] | None) -> None:
        self._written = io.StringIO()
        # A trace counts its states, and not the calls that a runtime would count.
        super().__init__(limits._replace(max_steps=None), self._written, ask=ask)
        # The work inside its primitives may come to as many steps again.
        self._work = Runtime(Limits(max_steps=limits.max_steps))
        self._counts_steps = self._counts_steps or self._work._counts_steps
        self._measures = self._measures or self._counts_steps
        self.store = Store()
        """The newest version of the cells. Each assignment makes another."""

    def _spend(self, steps: int) -> None:
        self._work.step(None, steps)

    def assign(self, cell: Cell, value: Value) -> None:
        self.store = self.store.write(cell, value)

    def take_output(self) -> str:
        """What was displayed since the last time that this was asked."""
        text = self._written.getvalue()
        self._written.seek(0)
        self._written.truncate()
        return text
