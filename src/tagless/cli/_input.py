"""What the commands read: files, and the answers to a program's questions."""

import os
import sys
from collections.abc import Iterator
from contextlib import contextmanager

import click

from ..core import Limits

_BLOCK_SIZE = 1024 * 1024


def read_file(path: str, limits: Limits) -> bytes:
    """At most a little more than the limit: the file may be endless."""
    data = bytearray()
    try:
        with click.open_file(path, "rb") as file:
            while block := file.read(_BLOCK_SIZE):
                data += block
                if limits.max_source is not None and len(data) > limits.max_source:
                    break
    except OSError as error:
        raise click.UsageError(f"cannot read {path}: {error.strerror}") from None
    return bytes(data)


@contextmanager
def _without_waiting() -> Iterator[bool]:
    """Whether standard input now gives only what has arrived."""
    if sys.stdin.buffer.seekable():
        yield True
    elif os.name != "posix":
        yield False
    else:
        was_blocking = os.get_blocking(sys.stdin.fileno())
        os.set_blocking(sys.stdin.fileno(), False)
        try:
            yield True
        finally:
            os.set_blocking(sys.stdin.fileno(), was_blocking)


class StandardInput:
    """Its lines, which the REPL and a program's questions share."""

    def __init__(self) -> None:
        self._ahead = b""

    def read_line(self) -> str:
        """Empty at the end of the input."""
        self._fill()
        line, self._ahead = self._ahead, b""
        return _decoded(line)

    def line_ahead(self) -> str:
        """As much of the next line as has arrived. An editor may send no more until we answer."""
        with _without_waiting() as can_look:
            if can_look:
                self._fill()
        return _decoded(self._ahead)

    def ask(self, prompt: str) -> str:
        """The prompt goes to standard error, so that standard output is the program's alone."""
        sys.stdout.flush()
        print(prompt, end=" ", file=sys.stderr, flush=True)
        if line := self.read_line():
            return line
        raise EOFError

    def _fill(self) -> None:
        if not self._ahead.endswith(b"\n"):
            self._ahead += sys.stdin.buffer.readline()


def _decoded(line: bytes) -> str:
    return line.decode("utf-8-sig", "replace")
