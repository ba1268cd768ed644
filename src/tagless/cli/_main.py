"""The ``tagless`` command. A subcommand's module is imported only when it is used."""

import atexit
import gc
import io
import sys
from importlib import import_module

import click

_COMMANDS = (
    "run",
    "trace",
    "compile",
    "normalize",
    "derive",
    "type",
    "transform",
    "repl",
    "serve",
    "exercise",
)


class _Commands(click.Group):
    def list_commands(self, ctx: click.Context) -> list[str]:
        return list(_COMMANDS)

    def get_command(self, ctx: click.Context, cmd_name: str) -> click.Command | None:
        if cmd_name not in _COMMANDS:
            return None
        module = import_module(f"{__package__}._{cmd_name}")
        command: click.Command = getattr(module, f"{cmd_name}_command")
        return command


@click.group(cls=_Commands, context_settings={"help_option_names": ["-h", "--help"]})
@click.version_option(package_name="tagless", prog_name="tagless")
def tagless() -> None:
    """Run, trace, type and transform programs, and learn how languages work."""


def main() -> None:
    for stream in sys.stdout, sys.stderr:
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(encoding="utf-8", errors="backslashreplace")
    # Programs build long chains without cycles, which frequent collections would only rescan.
    gc.set_threshold(100_000, 20, 20)
    atexit.register(gc.freeze)  # a last collection would take a tenth of a short run
    tagless(prog_name="tagless")
