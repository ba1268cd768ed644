from typing import Any

import click

from ._engines import Choice, make_engine
from ._options import Request, takes_program


@click.command("compile")
@takes_program()
@click.option("--to", "target", type=click.Choice(["secd", "python"]), required=True)
@click.option(
    "--no-tail-calls", "tail_calls", flag_value=False, default=True, help="Use ap for every call."
)
def compile_command(request: Request, target: str, tail_calls: bool) -> None:
    """Print a program as SECD code, or as Python."""
    choice = Choice("secd" if target == "secd" else "compiled", tail_calls=tail_calls)
    engine: Any = make_engine(choice.implied(), choice)
    if target == "secd":
        print(engine.compile(request.term))
    else:
        print(engine.source(request.term, request.limits))
