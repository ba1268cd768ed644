import click

from .. import transforms
from ..core._kinds import kinds_of
from ..languages import Full
from ..syntax import show
from ._options import Request, takes_program

_PASSES = {
    "cps-fischer": transforms.cps_fischer,
    "cps": transforms.cps,
    "lift": transforms.lambda_lift,
    "defunctionalize": transforms.defunctionalize,
    "desugar": transforms.desugar,
    "fold-constants": transforms.fold_constants,
}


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
    has_own_values = kinds_of(request.language).with_literals  # which Full could not read
    print(show(term, request.language if has_own_values else Full, syntax="sexp"))
