"""The command ``transform``, which offers each pass in the table of `tagless.transforms`."""

import click

from ..core import Term, subterms
from ..lowering import Site
from ..runtime import kinds_of
from ..syntax import show, syntax_of
from ..terms import language_of
from ..textbook import Full
from ..transforms import PASSES
from ._options import Request, takes_program
from ._output import print_code


def _needs_its_language(term: Term) -> bool:
    """Whether it may have literals or clauses that the full language could not read."""
    primitives = (node.args[0] for node in subterms(term) if node.op.kind == "prim")
    has_clauses = any(type(primitive) is Site for primitive in primitives)
    language = language_of(term)
    has_own_reader = language is not None and syntax_of(language, "sexp") != "sexp"
    return has_clauses or has_own_reader or bool(kinds_of(language).with_literals)


@click.command("transform")
@takes_program()
@click.option(
    "--pass",
    "passes",
    type=click.Choice(list(PASSES)),
    required=True,
    multiple=True,
    help="Give several to apply them in turn.",
)
def transform_command(request: Request, passes: tuple[str, ...]) -> None:
    """Print a program with the same output, as s-expressions of the full language."""
    term = request.checked().term
    for name in passes:
        term = PASSES[name](term)
    language = request.language if _needs_its_language(term) else Full
    print_code(show(term, language, syntax="sexp"))
