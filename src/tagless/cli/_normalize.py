"""``tagless normalize``."""

import click

from ..calculus import MAX_REDUCTION_STEPS, normalize
from ..syntax import show
from ._expressions import expressions_in
from ._options import Request, takes_program
from ._output import print_code
from ._syntaxes import syntax_for_states


@click.command("normalize")
@takes_program(max_steps=MAX_REDUCTION_STEPS)
def normalize_command(request: Request) -> None:
    """Print the normal form of each expression. It may have free variables."""
    syntax = syntax_for_states(request.syntax)
    for expression in expressions_in(request):
        normal = normalize(expression, request.limits)
        print_code(show(normal, request.language, syntax=syntax, width=None))
