from typing import Any

import click

from ..calculus import MAX_DERIVATION_STEPS, Semantics
from ..core import Term, UnsupportedFeature
from ..derivations import Derivation
from ..lowering import expressions_of
from ._engines import strategy_option
from ._options import Request, takes_program
from ._syntaxes import syntax_for_states


def _derivation(request: Request, term: Term, semantics: Any, strategy: Any) -> Derivation[Any]:
    if semantics != "typing":
        return Semantics(semantics, strategy=strategy).derive(term, request.limits)
    from ..typecheck import derive_type

    return derive_type(term, limits=request.limits)


@click.command("derive")
@takes_program(max_steps=MAX_DERIVATION_STEPS)
@click.option(
    "--semantics",
    type=click.Choice(["substitution", "environment", "optimized", "typing"]),
    default="substitution",
    show_default=True,
    help="The rules: optimized is environment with the markers ↗ and ⌢.",
)
@strategy_option("value", "name")
@click.option("--format", type=click.Choice(["text", "latex", "html"]), default="text")
def derive_command(request: Request, semantics: str, strategy: str, format: str) -> None:
    """Print the derivation tree of each expression's value, or of its type."""
    expressions = expressions_of(request.term)
    if format == "html" and len(expressions) > 1:
        message = "a page shows the derivation of one expression, and this is a second"
        raise UnsupportedFeature(message, expressions[1].span)
    syntax = syntax_for_states(request.syntax)
    for expression in expressions:
        tree = _derivation(request, expression, semantics, strategy)
        if format == "html":
            from ..views import derivation_page

            print(derivation_page(tree, request.title, syntax))
        else:
            print(tree.text(syntax) if format == "text" else tree.latex(syntax))
