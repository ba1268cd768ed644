"""Keeping Python's garbage collector from walking a long program again and again as it loads."""

import gc
import threading
from collections.abc import Iterator
from contextlib import AbstractContextManager, contextmanager, nullcontext

from ._source import Source

_LONG_TEXT = 10_000
_AS_USUAL = nullcontext()


def loading(source: Source | None) -> AbstractContextManager[None]:
    """For reading or compiling ``source``, which makes many objects and next to no garbage.

    The collector is one for all threads, so it is left alone if the process has others.
    """
    is_long = source is not None and len(source.text) > _LONG_TEXT
    if is_long and gc.isenabled() and threading.active_count() == 1:
        return _collector_paused()
    return _AS_USUAL


@contextmanager
def _collector_paused() -> Iterator[None]:
    gc.disable()
    try:
        yield
    finally:
        gc.enable()
