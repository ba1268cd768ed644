"""Python's recursion limit is one for all threads, so the runs that need it raised share it.

Up to Python 3.11 it also guards the C stack. So while it is raised, a function such as
``json.dumps`` would crash the process on deep data, and it is lowered before the host is called.
"""

import re
import sys
import threading
from collections.abc import Callable, Iterable
from types import FrameType
from typing import NamedTuple

from ..base import HostError

_HIGHEST = 2**31 - 1  # the limit is a C int
_FEW_FRAMES = 60
_GUARDS_THE_C_STACK = sys.version_info < (3, 12)


class _Need(NamedTuple):
    frames: int
    thread: int
    give_back: Callable[[], None]
    """Asks the run to do with as few frames as it can."""


class RecursionLimit:
    def __init__(self) -> None:
        self._lock = threading.Lock()
        self._needs: dict[object, _Need] = {}
        """By the run. Of those in one thread, the innermost comes last."""
        self._usual = 0

    def usual(self) -> int:
        """The limit that the host has set."""
        with self._lock:
            return self._usual if self._needs else sys.getrecursionlimit()

    def require(self, run: object, frames: int, give_back: Callable[[], None]) -> None:
        with self._lock:
            if not self._needs:
                self._usual = sys.getrecursionlimit()
            self._needs[run] = _Need(frames, threading.get_ident(), give_back)
            self._apply()

    def release(self, run: object) -> None:
        if run in self._needs:
            with self._lock:
                del self._needs[run]
                self._apply()

    def lower(self) -> None:
        """The host's code is about to run in this thread."""
        if self._needs:
            for need in reversed(self._all_needs()):
                if need.thread == threading.get_ident():
                    need.give_back()  # an outer run did so before it called the host
                    return

    def refuse_if_unsafe(self, arguments: Iterable[object]) -> None:
        """A run in another thread may keep the limit up. Then the data must not be too deep."""
        if not (_GUARDS_THE_C_STACK and self._needs):
            return
        if all(need.thread == threading.get_ident() for need in self._all_needs()):
            return
        if _nests_deeper(arguments, self._usual):
            raise HostError(
                f"a Python function cannot be given data that nests more than {self._usual} deep "
                "while a run in another thread has raised Python's recursion limit"
            )

    def _all_needs(self) -> list[_Need]:
        with self._lock:
            return list(self._needs.values())

    def _apply(self) -> None:
        needed = max([self._usual, *(need.frames for need in self._needs.values())])
        sys.setrecursionlimit(min(needed, _HIGHEST))


RECURSION_LIMIT = RecursionLimit()


def _nests_deeper(things: Iterable[object], most: int) -> bool:
    for _ in range(most):
        level = {
            id(thing): thing for thing in things if type(thing) is list or type(thing) is tuple
        }
        if not level:
            return False
        things = [item for container in level.values() for item in container]
    return True


def frames_in_use() -> int:
    """How deep this thread is, as the recursion limit counts it, or else a few frames more."""
    try:
        sys._getframe(_FEW_FRAMES)
    except ValueError:
        return _FEW_FRAMES
    # Python refuses a limit below the present depth, and says what that is. To count the frames
    # would take as long as there are many.
    try:
        sys.setrecursionlimit(1)
    except RecursionError as refusal:
        if found := re.search(r"depth (\d+)", str(refusal)):
            return int(found[1])
    frame: FrameType | None = sys._getframe()
    count = 0
    while frame:
        count += 1
        frame = frame.f_back
    return count
