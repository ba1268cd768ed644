"""What the stages find out about a program, and hand on to each other."""

import re
from collections.abc import Sequence
from itertools import count
from typing import TypeAlias

from ..base import plain_name, stem_of
from ..core import Term
from ._call_sites import CallSites
from ._sorts import Sort

_LONGEST_STEM = 30
_NOT_PLAIN = re.compile(r"[^A-Za-z0-9]+")

FEWEST_FRAMES_PER_CALL = 3
"""A call's own Python frame, one for the lambda that a tail call may be returned in, and one for
`InTurn`."""


class Routine:
    """A function of the program."""

    def __init__(
        self,
        name: str,
        parameters: Sequence[str],
        *,
        escapes: bool = False,
        is_outlined: bool = False,
    ) -> None:
        self.name = name
        self.parameters = parameters
        self.escapes = escapes
        """Whether it is used as a value, and so may be called from anywhere."""
        self.is_outlined = is_outlined
        """Whether it is a deep part that was moved out, and no function of the source."""

        # The analysis fills in the rest.
        self.body: Term | None = None
        self.is_serious = False
        """Whether it takes a continuation."""
        self.holds_closures = False
        """Whether a function that is made in it may outlive the call."""
        self.waits_for_itself = 0
        """How many of its calls of itself are not tail calls."""
        self.loops = False
        """Whether its tail calls of itself are the rounds of a ``while``."""
        self.builds_list = False
        """Whether ``(cons x (itself …))`` in tail position is such a round too."""
        self.may_bounce = False
        """Whether it may return a tail call for its caller to make."""
        self.bounces_to: set[Routine] = set()
        """The known functions whose tail calls it returns in that way."""


Place: TypeAlias = str | Routine
"""A variable, or the result of a function."""


class Names:
    """Each name ends in a number of its own, so none is a keyword, a builtin or another."""

    def __init__(self) -> None:
        self._numbers = count(1)

    def __call__(self, hint: str) -> str:
        is_plain = hint.isalnum() and hint.isascii()
        stem = hint[:_LONGEST_STEM] if is_plain else _plain_stem(hint)
        if not stem[:1].isalpha():
            stem = "v" + stem
        return f"{stem}_{next(self._numbers)}"


def _plain_stem(hint: str) -> str:
    stem = stem_of(plain_name(hint))[:_LONGEST_STEM]
    return _NOT_PLAIN.sub("_", stem).strip("_")


class Facts:
    """What is known about one program. Its variables go by their Python names."""

    def __init__(self, new: Names, sites: CallSites, uses_cps: bool, has_own_code: bool) -> None:
        self.new = new
        self.sites = sites
        self.uses_cps = uses_cps
        self.has_own_code = has_own_code
        """Whether a user's methods write some of the Python."""
        self.globals: set[str] = set()
        """The variables that are bound at most once in a run, and that some function uses."""
        self.used_in_functions: set[str] = set()
        self.declared: set[str] = set()
        """The variables that get their first value after they are bound, as in a letrec."""
        self.assigned: set[str] = set()
        self.read_early: set[str] = set()
        """The declared variables that may be read before they have a value."""
        self.boxed: set[str] = set()
        """The variables that an outlined part shares: each is a list of one item."""
        self.parts: set[str] = set()
        """The names of the outlined parts."""
        self.sorts: dict[Place, Sort] = {}
        self.frames_per_call = FEWEST_FRAMES_PER_CALL
        """The most Python frames that one level of the program's depth can take."""

    def can_change(self, name: str) -> bool:
        # A continuation can run a definition again.
        return name in self.assigned or (self.uses_cps and name in self.declared)

    def sort_of(self, place: Place) -> Sort:
        return self.sorts.get(place, Sort.UNKNOWN)
