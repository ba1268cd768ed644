import sys

import click

from .._embedding import Host
from .._engines import ENGINES
from ..core import Runtime
from ._options import Request, takes_program


def ask_terminal(prompt: str) -> str:
    """The prompt goes to standard error, so that standard output is the program's alone."""
    sys.stdout.flush()
    print(prompt, end=" ", file=sys.stderr, flush=True)
    line = sys.stdin.buffer.readline()
    if not line:
        raise EOFError
    return line.decode("utf-8-sig", "replace")


@click.command("run")
@takes_program()
@click.option("--engine", type=click.Choice(list(ENGINES)), default="monadic")
def run_command(request: Request, engine: str) -> None:
    """Run a program, and print the value of each top-level form."""
    host = Host(engine, Runtime(request.limits, ask=ask_terminal))
    host.runtime.print_result(host.session.run(request.term))
