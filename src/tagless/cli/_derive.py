"""``tagless derive``."""

from functools import wraps

import click

from ..base import visible
from ..calculus import MAX_DERIVATION_STEPS
from ..core import UnsupportedFeature
from ._derivation_rules import Kind, RuleSet, Strategy
from ._derive_check import check_command
from ._engines import strategy_option
from ._expressions import expressions_in
from ._options import Command, Request, takes_program, values_option
from ._output import print_code
from ._syntaxes import syntax_for_states

_check: Command = check_command


def _or_checking(command: Command) -> Command:
    """With ``--check``, the text is a derivation and no program."""

    @wraps(command)
    def choose(check: bool, **options: object) -> None:
        (_check if check else command)(**options)

    return choose


@click.command("derive")
@takes_program(max_steps=MAX_DERIVATION_STEPS, runs_it=True, before_reading=_or_checking)
@click.option(
    "--semantics",
    type=click.Choice(["substitution", "environment", "optimized", "typing"]),
    default="substitution",
    show_default=True,
    help="The rules: optimized is environment with the markers ↗ and ⌢.",
)
@strategy_option("value", "name")
@click.option("--format", type=click.Choice(["text", "latex", "html"]), default="text")
@click.option(
    "--check", is_flag=True, help="Read a derivation, not a program, and name its first wrong step."
)
@values_option
def derive_command(request: Request, semantics: Kind, strategy: Strategy, format: str) -> None:
    """Print the derivation tree of each expression's value, or of its type. Or check one."""
    expressions = expressions_in(request)
    if format == "html" and len(expressions) > 1:
        message = "a page shows the derivation of one expression, and this is a second"
        raise UnsupportedFeature(message, expressions[1].span)
    syntax = syntax_for_states(request.syntax)
    rules = RuleSet(semantics, strategy, syntax, request.language)
    for expression in expressions:
        if format == "text":
            print(visible(rules.text(expression, request.limits)))
        elif format == "latex":
            print_code(rules.derive(expression, request.limits).latex(syntax))
        else:
            from ..views import derivation_page

            tree = rules.derive(expression, request.limits)
            print_code(derivation_page(tree, request.title, syntax))
