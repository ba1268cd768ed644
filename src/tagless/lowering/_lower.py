"""Expand whatever an engine lacks into what it has, or say which feature it cannot run."""

from ..core import Term
from ._expanding import Expansion
from ._fitting import Fitting
from ._survey import Survey
from ._target import Target


def lower(term: Term, target: Target, *, keep_file: bool = False) -> Term:
    """A term with the same meaning, made only of operations that ``target`` implements.

    With ``keep_file``, the top level of a file stays a row of forms.
    """
    survey = Survey(term)
    expansion = Expansion(term, target, survey)
    if expansion.is_needed():
        term = expansion.result()
        survey = Survey(term)
    return Fitting(target, survey).result(term, keep_file)
