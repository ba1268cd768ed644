"""The ``tagless`` command. A subcommand's module is imported only when it is used."""

import atexit
import gc
import io
import os
import sys

import click

from ..base import visible
from ._output import give_up


class _Commands(click.Group):
    def list_commands(self, ctx: click.Context) -> list[str]:
        return [
            "run", "trace", "compile", "normalize", "derive", "type", "transform", "repl", "serve",
            "exercise",
        ]  # fmt: skip

    def get_command(self, ctx: click.Context, cmd_name: str) -> click.Command | None:
        command: click.Command
        match cmd_name:
            case "run":
                from ._run import run_command as command
            case "trace":
                from ._trace import trace_command as command
            case "compile":
                from ._compile import compile_command as command
            case "normalize":
                from ._normalize import normalize_command as command
            case "derive":
                from ._derive import derive_command as command
            case "type":
                from ._type import type_command as command
            case "transform":
                from ._transform import transform_command as command
            case "repl":
                from ._repl import repl_command as command
            case "serve":
                from ._serve import serve_command as command
            case "exercise":
                from ._exercise import exercise_command as command
            case _:
                return None
        return command

    def invoke(self, ctx: click.Context) -> object:
        try:
            return super().invoke(ctx)
        except click.ClickException as error:
            message = visible(error.format_message())  # it may quote the name of a file
            if message == error.format_message():
                raise
            if isinstance(error, click.UsageError):
                raise click.UsageError(message, error.ctx) from None
            raise click.ClickException(message) from None


@click.group(cls=_Commands, context_settings={"help_option_names": ["-h", "--help"]})
@click.version_option(package_name="tagless", prog_name="tagless")
def tagless() -> None:
    """Run, trace, type and transform programs, and learn how languages work."""


def main() -> None:
    """Run the ``tagless`` command on ``sys.argv``, and exit.

    The status is 0 for success, 1 for a fault in the program or output that cannot be written, and
    2 for wrong usage. It is meant to own the process: it sets the encoding of the output, and tunes
    Python's garbage collector.
    """
    if sys.stdout is None:
        sys.exit("Error: cannot write the output: it is closed")
    sys.stdin = sys.stdin or open(os.devnull)  # noqa: SIM115 (it stays open)
    sys.stderr = sys.stderr or open(os.devnull, "w")  # noqa: SIM115
    for stream in sys.stdout, sys.stderr:
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(encoding="utf-8", errors="backslashreplace")
    # Programs build long chains without cycles, which frequent collections would only rescan.
    gc.set_threshold(100_000, 20, 20)
    atexit.register(gc.freeze)  # a last collection would take a tenth of a short run
    try:
        try:
            tagless(prog_name="tagless")
        finally:
            sys.stdout.flush()
    except OSError as error:
        give_up(error)
