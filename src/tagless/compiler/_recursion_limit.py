"""Python's recursion limit is one for all threads, so the runs that need it raised share it."""

import sys
import threading
from types import FrameType

_HIGHEST = 2**31 - 1  # the limit is a C int


class RecursionLimit:
    def __init__(self) -> None:
        self._lock = threading.Lock()
        self._needs: dict[object, int] = {}
        """How many frames each run needs."""
        self._usual = 0

    def usual(self) -> int:
        """The limit that the host has set."""
        with self._lock:
            return self._usual if self._needs else sys.getrecursionlimit()

    def require(self, run: object, frames: int) -> None:
        with self._lock:
            if not self._needs:
                self._usual = sys.getrecursionlimit()
            self._needs[run] = frames
            self._apply()

    def release(self, run: object) -> None:
        with self._lock:
            if self._needs.pop(run, None):
                self._apply()

    def _apply(self) -> None:
        needed = max([self._usual, *self._needs.values()])
        sys.setrecursionlimit(min(needed, _HIGHEST))


RECURSION_LIMIT = RecursionLimit()


def frames_in_use() -> int:
    frame: FrameType | None = sys._getframe()
    count = 0
    while frame:
        count += 1
        frame = frame.f_back
    return count
