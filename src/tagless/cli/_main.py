"""The ``tagless`` command. A subcommand's module is imported only when it is used."""

import atexit
import gc
import io
import sys

import click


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


@click.group(cls=_Commands, context_settings={"help_option_names": ["-h", "--help"]})
@click.version_option(package_name="tagless", prog_name="tagless")
def tagless() -> None:
    """Run, trace, type and transform programs, and learn how languages work."""


def main() -> None:
    """Run the ``tagless`` command on ``sys.argv``, and exit.

    The status is 0 for success, 1 for a fault in the program, and 2 for wrong usage. It is meant
    to own the process: it sets the encoding of the output, and tunes Python's garbage collector.
    """
    for stream in sys.stdout, sys.stderr:
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(encoding="utf-8", errors="backslashreplace")
    # Programs build long chains without cycles, which frequent collections would only rescan.
    gc.set_threshold(100_000, 20, 20)
    atexit.register(gc.freeze)  # a last collection would take a tenth of a short run
    tagless(prog_name="tagless")
