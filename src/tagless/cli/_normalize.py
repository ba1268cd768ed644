import click

from .._lowering import expressions_of
from ..calculus import normalize
from ..calculus._normalisation import DEFAULT_MAX_STEPS
from ..syntax import show
from ._options import Request, takes_program


@click.command("normalize")
@takes_program(max_steps=DEFAULT_MAX_STEPS)
def normalize_command(request: Request) -> None:
    """Print the normal form of each expression. It may have free variables."""
    for expression in expressions_of(request.term):
        normal = normalize(expression, request.limits)
        print(show(normal, request.language, syntax=request.syntax, width=None))
