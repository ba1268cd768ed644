"""Stopping a monad that is stuck in a loop of its own, where no fuel is burnt."""

import signal
import threading
from collections.abc import Iterator
from contextlib import contextmanager
from types import SimpleNamespace

SECONDS = 3
"""Of processor time. One example takes about a thousandth of a second."""


class Stuck(BaseException):
    """It is no ``Exception``, so that no monad catches it."""


progress = SimpleNamespace(made=False, is_excused=False)
"""It is made by every run that starts, and by every step of a long one."""


def _can_watch() -> bool:
    if (
        not hasattr(signal, "SIGVTALRM")
        or threading.current_thread() is not threading.main_thread()
    ):
        return False
    return signal.getsignal(signal.SIGVTALRM) == signal.SIG_DFL


@contextmanager
def watched() -> Iterator[None]:
    """Raise `Stuck` after `SECONDS` without progress, where the platform has a timer for it."""
    if not _can_watch():
        yield
        return
    idle = 0

    def every_second(*_: object) -> None:
        nonlocal idle
        idle = 0 if progress.made or progress.is_excused else idle + 1
        progress.made = False
        if idle >= SECONDS:
            raise Stuck

    signal.signal(signal.SIGVTALRM, every_second)
    signal.setitimer(signal.ITIMER_VIRTUAL, 1, 1)
    try:
        yield
    finally:
        signal.setitimer(signal.ITIMER_VIRTUAL, 0)
        signal.signal(signal.SIGVTALRM, signal.SIG_DFL)


@contextmanager
def unwatched() -> Iterator[None]:
    """For work that is not the monad's, and may be slow."""
    progress.is_excused = True
    try:
        yield
    finally:
        progress.is_excused = False
