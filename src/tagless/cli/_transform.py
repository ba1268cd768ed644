import click

from .. import transforms
from ..core import Term, subterms
from ..languages import Full
from ..lowering import Site
from ..runtime import kinds_of
from ..syntax import show
from ..terms import language_of
from ._options import Request, takes_program

_PASSES = {
    "cps-fischer": transforms.cps_fischer,
    "cps": transforms.cps,
    "lift": transforms.lambda_lift,
    "defunctionalize": transforms.defunctionalize,
    "desugar": transforms.desugar,
    "fold-constants": transforms.fold_constants,
}


def _needs_its_language(term: Term) -> bool:
    """Whether it may have literals or clauses that the full language could not read."""
    has_clauses = any(n.op.kind == "prim" and type(n.args[0]) is Site for n in subterms(term))
    return has_clauses or bool(kinds_of(language_of(term)).with_literals)


@click.command("transform")
@takes_program()
@click.option(
    "--pass",
    "passes",
    type=click.Choice(list(_PASSES)),
    required=True,
    multiple=True,
    help="Give several to apply them in turn.",
)
def transform_command(request: Request, passes: tuple[str, ...]) -> None:
    """Print a program with the same output, as s-expressions of the full language."""
    term = request.term
    for name in passes:
        term = _PASSES[name](term)
    print(show(term, request.language if _needs_its_language(term) else Full, syntax="sexp"))
