"""What the commands read: files, and the answers to a program's questions."""

import io
import os
import sys
import warnings
from collections import deque
from collections.abc import Iterator
from contextlib import contextmanager

import click

from ..base import guess_encoding
from ..core import Limits, ParseError, ProgramWarning, Source
from ..syntax import decoded, refuse_wxme
from ._reporting import report

_BLOCK_SIZE = 1024 * 1024
_LONGEST_MARK = 4
_TELLING_LINES = 16
_NAME = "<input>"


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


def _arrived() -> bytes:
    """Some of what standard input has next, which stays there. It waits only for one byte."""
    stream = sys.stdin.buffer
    if isinstance(stream, io.BufferedReader):
        return stream.peek()
    data = stream.read(io.DEFAULT_BUFFER_SIZE)
    stream.seek(-len(data), os.SEEK_CUR)
    return data


class StandardInput:
    """Its lines, which the REPL and a program's questions share. It is decoded as a file is.

    It reads byte by byte, and never past the line that is asked for: no more may come until we
    answer, and a primitive of a user's may want the rest.
    """

    def __init__(self) -> None:
        self._ahead = bytearray()
        """The next line, as far as it has been read."""
        self._has_begun = False
        self._encoding = "utf-8"
        """What the start of the input suggests. That is final only for UTF-16 and UTF-32."""
        self._telling_lines: deque[bytes] = deque(maxlen=_TELLING_LINES)
        """The last that were not ASCII. They tell UTF-8 from Windows-1252."""
        self._is_after_return = False

    def read_line(self) -> str:
        """Empty at the end of the input."""
        try:
            self._fill()
        except OSError as error:
            raise click.UsageError(f"cannot read standard input: {error.strerror}") from None
        line = bytes(self._ahead)
        self._ahead.clear()
        encoding = self._encoding_of(line)
        if not line.isascii():
            self._telling_lines.append(line)
        try:
            text = decoded(line, encoding, _NAME)
        except ParseError as error:  # to drop the line would change the input that it is part of
            warnings.warn(ProgramWarning(error.message, error.span), stacklevel=1)
            text = line.decode(encoding, "replace")
        self._is_after_return = text.endswith("\r")
        return Source(text).text

    def line_ahead(self) -> str:
        """As much of the next line as has arrived. An editor may send no more until we answer."""
        with _without_waiting() as can_look:
            if can_look:
                self._fill()
        line = bytes(self._ahead)
        return Source(line.decode(self._encoding_of(line), "replace")).text

    def ask(self, prompt: str) -> str:
        """The prompt goes to standard error, so that standard output is the program's alone."""
        report(prompt, end=" ")
        if line := self.read_line():
            return line
        raise EOFError

    def _encoding_of(self, line: bytes) -> str:
        if self._encoding not in ("utf-8", "cp1252") or line.isascii():
            return self._encoding
        return guess_encoding(b"".join([*self._telling_lines, line]))

    def _begin(self) -> None:
        """Find the encoding, from as many bytes as its mark may have, or else a shorter line."""
        while arrived := _arrived():
            start = bytes(self._ahead) + arrived
            if len(start) >= _LONGEST_MARK or b"\n" in start or b"\r" in start:
                break
            self._ahead += sys.stdin.buffer.read(len(arrived))
        else:
            start = bytes(self._ahead)
        self._has_begun = bool(start)
        refuse_wxme(start.decode("ascii", "replace"), _NAME)
        self._encoding = guess_encoding(start[: len(start) // 2 * 2])  # whole units of UTF-16

    def _fill(self) -> None:
        if not self._has_begun:
            self._begin()
        if not self._has_begun:  # at a terminal, to read again would take a second Ctrl-D
            return
        line_feed, carriage_return = "\n".encode(self._encoding), "\r".encode(self._encoding)
        line = self._ahead
        while len(line) % len(line_feed) or not line.endswith((line_feed, carriage_return)):
            byte = sys.stdin.buffer.read(1)
            if not byte:
                return
            line += byte
            if self._is_after_return and line == line_feed:  # the second half of a line end
                self._is_after_return = False
                line.clear()
