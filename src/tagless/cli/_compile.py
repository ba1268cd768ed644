"""``tagless compile``."""

import warnings

import click

from ..core import ProgramWarning
from ..runtime import shorten
from ._engines import Choice, tail_calls_option, textbook_option
from ._options import Request, takes_program
from ._output import print_code

_SHOWN_IN_WARNING = 40


def _print_machine_code(request: Request, tail_calls: bool, textbook: bool) -> None:
    from ..machines import SECD, SECDH, first_unreadable

    machine = SECDH(textbook=True) if textbook else SECD(tail_calls=tail_calls)
    code = machine.compile(request.term)
    print_code(str(code))
    if instruction := first_unreadable(code, request.language):
        text = shorten(iter(repr(instruction)), _SHOWN_IN_WARNING)
        message = f"--syntax secd cannot run this code, since `{text}` does not read back as itself"
        warnings.warn(ProgramWarning(message, instruction.span), stacklevel=1)


@click.command("compile")
@takes_program()
@click.option(
    "--to", "target", type=click.Choice(["secd", "python"]), help="Required without --textbook."
)
@tail_calls_option
@textbook_option
def compile_command(request: Request, target: str | None, tail_calls: bool, textbook: bool) -> None:
    """Print a program as SECD code, or as Python."""
    if target is None and not textbook:
        raise click.UsageError("Missing option '--to'. Choose secd or python.")
    request = request.checked()
    if target == "python":
        from ..compiler import Compiled

        Choice(tail_calls=tail_calls, textbook=textbook).check("compiled")
        print_code(Compiled().source(request.term, request.limits))
    else:
        _print_machine_code(request, tail_calls, textbook)
