"""What the commands read: files, and the answers to a program's questions."""

import sys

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


def ask_terminal(prompt: str) -> str:
    """The prompt goes to standard error, so that standard output is the program's alone."""
    sys.stdout.flush()
    print(prompt, end=" ", file=sys.stderr, flush=True)
    line = sys.stdin.buffer.readline()
    if not line:
        raise EOFError
    return line.decode("utf-8-sig", "replace")
