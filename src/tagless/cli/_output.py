"""Standard output: it may be a terminal, or a file on a full disk."""

import errno
import os
import sys
from contextlib import suppress
from typing import Never

from ..base import visible

_FAILURES_OF_WRITING = (errno.EPIPE, errno.ENOSPC, errno.EDQUOT, errno.EFBIG, errno.EIO)


def print_code(text: str) -> None:
    """Print a program or a page. In a file it must be exact, even if a name in it is not safe."""
    print(visible(text) if sys.stdout.isatty() else text)


def is_unwritable(error: Exception) -> bool:
    """Whether it says that there is no room for output, or nobody to take it."""
    return isinstance(error, OSError) and error.errno in _FAILURES_OF_WRITING


def give_up(error: OSError) -> Never:
    """End the process with one line about ``error``; with none, if a pipe's reader has left."""
    subject = error.filename or "cannot write the output"
    with suppress(OSError):
        sys.stdout.flush()
    if error.errno != errno.EPIPE:
        with suppress(OSError):
            line = visible(f"Error: {subject}: {error.strerror or error}", keep="")
            print(line, file=sys.stderr, flush=True)
    # On its way out Python would try again to write what is left, and complain at length.
    nowhere = os.open(os.devnull, os.O_WRONLY)
    for stream in sys.stdout, sys.stderr:
        os.dup2(nowhere, stream.fileno())
    sys.exit(1)
