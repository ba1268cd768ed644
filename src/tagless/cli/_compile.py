"""``tagless compile``."""

import click

from ._engines import Choice, tail_calls_option
from ._options import Request, takes_program
from ._output import print_code


@click.command("compile")
@takes_program()
@click.option("--to", "target", type=click.Choice(["secd", "python"]), required=True)
@tail_calls_option
def compile_command(request: Request, target: str, tail_calls: bool) -> None:
    """Print a program as SECD code, or as Python."""
    request = request.checked()
    if target == "secd":
        from ..machines import SECD

        print_code(str(SECD(tail_calls=tail_calls).compile(request.term)))
    else:
        from ..compiler import Compiled

        Choice(tail_calls=tail_calls).check("compiled")
        print_code(Compiled().source(request.term, request.limits))
