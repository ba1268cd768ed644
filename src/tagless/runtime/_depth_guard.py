"""Stopping a recursion whose levels hold so much that it would fill the memory before its limit.

Only the memory of the whole process can be read, and the host uses that too. So the guard leaves
out what this thread had no time to fill. And before it blames a recursion, it lets it go a little
deeper, to see whether the memory goes on growing with the depth.
"""

import mmap
from time import thread_time
from typing import NamedTuple

DEPTH_STRIDE = 256  # levels of a recursion between two looks at its memory
_RECURSION_BYTES = 1400 * 1024 * 1024  # what a recursion may take,
_BYTES_PER_LEVEL = 560  # or this much for each level that the depth limit allows
_BYTES_PER_SECOND = 20 * 1024**3  # no thread fills new memory as fast as this
_TRIAL_PARTS = 32  # a trial adds one such part to the depth,
_SHORTEST_TRIAL = 8  # and at least so many levels


def _resident_bytes() -> int:
    try:
        with open("/proc/self/statm", "rb") as statm:
            _total, resident, *_ = statm.read().split()
        return int(resident) * mmap.PAGESIZE
    except OSError:
        return 0  # elsewhere than on Linux, the depth alone bounds a recursion


class _Trial(NamedTuple):
    """The recursion is to blame if it has taken ``guilty_bytes`` by the depth ``end``."""

    end: int
    guilty_bytes: int


class DepthGuard:
    """Watches one call from the host, from the time that it first goes deep."""

    def __init__(self, depth: int, limit: int) -> None:
        self.taken = 0
        """The bytes that the recursion seems to have taken."""
        self._allowed = max(_RECURSION_BYTES, _BYTES_PER_LEVEL * limit)
        self._first_depth = self._deepest = depth
        self._resident = _resident_bytes()
        self._clock = thread_time()
        self._largest_jump = 0
        self._trial: _Trial | None = None
        self._acquittals = 0

    def leave_out(self, seconds: float) -> None:
        """The host had this thread for so long, and gave the program nothing to hold."""
        self._clock += seconds

    def next_look(self, depth: int) -> int:
        """The depth beyond which to ask again."""
        usual = depth + DEPTH_STRIDE
        return min(usual, max(self._trial.end, depth)) if self._trial else usual

    def blames(self, depth: int) -> bool:
        """Whether the recursion, which is now at ``depth``, must be stopped."""
        if depth <= self._deepest:
            return False
        self._deepest = depth
        self._measure()
        if self._trial is None:
            if self.taken > self._allowed:
                self._trial = self._new_trial(depth)
        elif depth >= self._trial.end:
            if self.taken >= self._trial.guilty_bytes:
                return True
            self._acquit()
        return False

    def _measure(self) -> None:
        resident, clock = _resident_bytes(), thread_time()
        possible = int(max(clock - self._clock, 0) * _BYTES_PER_SECOND)
        grown = min(resident - self._resident, possible)
        self._resident, self._clock = resident, clock
        self.taken = max(self.taken + grown, 0)
        self._largest_jump = max(self._largest_jump, grown)

    def _new_trial(self, depth: int) -> _Trial:
        """Each is twice as long as the last, so memory that grows in bursts is caught too."""
        levels = depth - self._first_depth
        length = max(levels // _TRIAL_PARTS, _SHORTEST_TRIAL) << self._acquittals
        expected = self.taken * length // levels
        return _Trial(depth + length, self.taken + expected // 4)

    def _acquit(self) -> None:
        self.taken -= self._largest_jump
        self._largest_jump = 0
        self._trial = None
        self._acquittals += 1
