"""The worker's own process: its limits, its end, and copies of it."""

import os
import pickle
import shutil
import signal
import sys
import threading
from collections.abc import Callable
from contextlib import suppress
from typing import TypeVar

A = TypeVar("A")

_MEGABYTE = 1024 * 1024


def limit(megabytes: int) -> None:
    with suppress(ImportError, ValueError, OSError):  # not every system has these limits
        import resource

        resource.setrlimit(resource.RLIMIT_CORE, (0, 0))
        size = megabytes * _MEGABYTE
        resource.setrlimit(resource.RLIMIT_AS, (size, size))
        resource.setrlimit(resource.RLIMIT_FSIZE, (size, size))


def end_with_the_checker(scratch: str) -> None:
    """Standard input is a pipe from the checker, which closes however the checker ends."""
    lifeline = os.dup(0)
    os.dup2(os.open(os.devnull, os.O_RDONLY), 0)

    def wait() -> None:
        os.read(lifeline, 1)
        shutil.rmtree(scratch, ignore_errors=True)
        if sys.platform != "win32":
            os.killpg(0, signal.SIGKILL)  # the worker leads a group of its own
        os._exit(1)

    if sys.platform == "win32":
        threading.Thread(target=wait, daemon=True).start()
    elif os.fork() == 0:  # a thread would never get its turn during, say, 9 ** 9 ** 9
        wait()


def in_a_copy(action: Callable[[], A]) -> A:
    """Do it in a copy of this process, so that it leaves no trace here. Windows has no copies."""
    if sys.platform == "win32":
        return action()
    reading, writing = os.pipe()
    copy = os.fork()
    if copy == 0:
        try:
            with open(writing, "wb") as pipe:
                pickle.dump(action(), pipe)
        finally:
            os._exit(0)
    os.close(writing)
    with open(reading, "rb") as pipe:
        try:
            result: A = pickle.load(pipe)
        except EOFError:  # the copy crashed, as we would have
            os._exit(1)
    os.waitpid(copy, 0)
    return result
