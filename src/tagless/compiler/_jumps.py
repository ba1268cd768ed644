"""Where a value goes, as far as Python's ``return``, ``break`` and ``continue`` can take it."""

from typing import Final, NamedTuple


class Loop:
    """A ``while True`` that is being built: for a ``forever``, or to break out of an ``escape``."""

    def __init__(self) -> None:
        self.result: str | None = None
        """The variable for its value, if that may be other than void."""
        self.passing: dict[Goal, str] = {}
        """A flag for each goal further out that an exit leaves this loop for."""


class Goal(NamedTuple):
    """The end of a loop or of its round, or with no loop, the end of the Python function."""

    loop: Loop | None
    is_next_round: bool = False
    is_tail: bool = False
    """Whether a call that gives the value is a tail call."""


RETURN: Final = Goal(None, is_tail=True)
RESULT: Final = Goal(None)
"""For ``(let ((x value)) x)`` at a function's end, which is how sugar says "no tail call"."""
