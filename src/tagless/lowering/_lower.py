"""Expand whatever an engine lacks into what it has, or say which feature it cannot run."""

from ..core import Term
from ..signatures import Operation
from ..terms import all_nodes
from ._checking import checked
from ._exits import without_exits
from ._expanding import Expansion
from ._fitting import Fitting
from ._flow import EXITS, exits_a_function, with_dead_ends_untyped
from ._survey import Survey
from ._target import Target
from ._terms import OPERATIONS

_NEVER_CHANGED = frozenset(
    op for op in OPERATIONS.values() if op.name not in ("app", "apps", "call")
)
"""Lowering leaves these as they are, if the engine has them."""


def _fits_already(operations: set[Operation], target: Target) -> bool:
    return operations <= _NEVER_CHANGED and all(map(target.implements, operations))


def lower(term: Term, target: Target, *, keep_file: bool = False) -> Term:
    """A term with the same meaning, made only of operations that ``target`` implements.

    With ``keep_file``, the top level of a file stays a row of forms.
    """
    if target.runs_the_program:
        term = checked(term)
    nodes = all_nodes(term)
    if _fits_already({node.op for node in nodes}, target):
        return term
    survey = Survey(term, nodes)
    expansion = Expansion(term, target, survey)
    if expansion.is_needed():
        term = expansion.result()
        survey = Survey(term)
    if survey.kinds.isdisjoint(EXITS):
        return Fitting(target, survey).result(term, keep_file)
    with_exits = target._replace(implements=lambda op: op.kind in EXITS or target.implements(op))
    term = Fitting(with_exits, survey).result(term, keep_file)
    if all(target.implements(op) for op in survey.operations if op.kind in EXITS):
        if target.checks_types:
            return with_dead_ends_untyped(term)
        if not exits_a_function(term):  # no engine is asked to do that
            return term
    has_letcc = target.implements(OPERATIONS["letcc"])
    term = without_exits(term, "" if has_letcc else target.who)
    return Fitting(target, Survey(term)).result(term, keep_file)
