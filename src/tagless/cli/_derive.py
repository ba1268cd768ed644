"""``tagless derive``."""

from typing import Literal

import click

from ..base import visible
from ..calculus import MAX_DERIVATION_STEPS, Semantics
from ..core import Limits, Term, UnsupportedFeature
from ..derivations import Derivation
from ._engines import strategy_option
from ._expressions import expressions_in
from ._options import Request, takes_program, values_option
from ._output import print_code
from ._syntaxes import syntax_for_states

_Rules = Literal["substitution", "environment", "optimized", "typing"]
_Strategy = Literal["value", "name"]


def _derivation(
    term: Term, rules: _Rules, strategy: _Strategy, limits: Limits
) -> Derivation[object]:
    if rules == "typing":
        from ..typecheck import derive_type

        return derive_type(term, limits=limits)
    return Semantics(rules, strategy=strategy).derive(term, limits)


@click.command("derive")
@takes_program(max_steps=MAX_DERIVATION_STEPS, runs_it=True)
@click.option(
    "--semantics",
    type=click.Choice(["substitution", "environment", "optimized", "typing"]),
    default="substitution",
    show_default=True,
    help="The rules: optimized is environment with the markers ↗ and ⌢.",
)
@strategy_option("value", "name")
@click.option("--format", type=click.Choice(["text", "latex", "html"]), default="text")
@values_option
def derive_command(request: Request, semantics: _Rules, strategy: _Strategy, format: str) -> None:
    """Print the derivation tree of each expression's value, or of its type."""
    expressions = expressions_in(request)
    if format == "html" and len(expressions) > 1:
        message = "a page shows the derivation of one expression, and this is a second"
        raise UnsupportedFeature(message, expressions[1].span)
    syntax = syntax_for_states(request.syntax)
    for expression in expressions:
        tree = _derivation(expression, semantics, strategy, request.limits)
        if format == "text":
            print(visible(tree.text(syntax)))
        elif format == "latex":
            print_code(tree.latex(syntax))
        else:
            from ..views import derivation_page

            print_code(derivation_page(tree, request.title, syntax))
