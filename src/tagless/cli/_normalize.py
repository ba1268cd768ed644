"""``tagless normalize``."""

import sys

import click
from click.core import ParameterSource

from ..calculus import MAX_REDUCTION_STEPS, ORDERS, Order, normalize
from ..syntax import show
from ._expressions import described_expressions_in
from ._options import Request, takes_program
from ._output import print_code
from ._reducing import Reducing
from ._syntaxes import syntax_for_states


@click.command("normalize")
@takes_program(max_steps=MAX_REDUCTION_STEPS)
@click.option(
    "--steps",
    is_flag=True,
    help="Print each term of the reduction on a line. By default it stops after 10,000 steps, "
    "or sooner if the terms are large.",
)
@click.option(
    "--order",
    "--strategy",
    type=click.Choice(ORDERS),
    default="normal",
    show_default=True,
    help="Which redex comes first. Those by name and by value do not reduce inside a function.",
)
def normalize_command(request: Request, steps: bool, order: Order) -> None:
    """Print the normal form of each expression. It may have free variables."""
    syntax = syntax_for_states(request.syntax)
    source = click.get_current_context().get_parameter_source("max_steps")
    reducing = Reducing(request, order, has_step_limit=source is not ParameterSource.DEFAULT)
    for index, expression in enumerate(described_expressions_in(request)):
        if steps:
            if index and sys.stdout.isatty():  # for a program that reads them, each line is a term
                print()
            for line in reducing.lines(expression):
                print_code(line)
                sys.stdout.flush()
        elif order == "normal":
            normal = normalize(expression.term, request.limits)
            print_code(show(normal, request.language, syntax=syntax, width=None))
        else:
            print_code(reducing.last_line(expression))
