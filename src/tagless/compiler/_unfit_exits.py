"""Some exits cannot be Python's own. Lowering turns these into functions and tail calls."""

from typing import NamedTuple

from ..base import each
from ..core import Steps, Term, query, trampoline
from ..lowering import EXITS, without_exits
from ._forms import kind_of
from ._outlining import fits, nesting_of

_CAPTURING = ("app", "try_", "letcc", "shift", "reset")
_BECOMES = {"fun": "procedure", "try_": "attempt"}


class _Part(NamedTuple):
    labels: frozenset[str]
    """Those that it exits to, and does not bind."""
    height: int
    may_capture: bool
    leaves_own_form: bool
    """Whether an exit passes through a user's form, whose Python could be anything."""


class _Survey:
    def __init__(self, uses_cps: bool) -> None:
        self._uses_cps = uses_cps
        self.unfit: set[int] = set()
        """The ``id`` of each escape or loop that no exit leaves, and that Python cannot run."""

    def visit(self, node: Term, parts: list[_Part]) -> _Part:
        kind = kind_of(node)
        labels = frozenset[str]().union(*(part.labels for part in parts))
        nesting = nesting_of(_BECOMES.get(kind, kind))
        if kind == "exit":
            labels |= {node.args[0]}
        elif kind == "escape":
            label, body = node.args
            if label not in labels or kind_of(body) == "forever":  # it needs no loop of its own
                nesting = 0
            labels -= {label}
        height = nesting + max((part.height for part in parts), default=0)
        may_capture = kind in _CAPTURING or any(part.may_capture for part in parts)
        leaves_own_form = kind == "own" or any(part.leaves_own_form for part in parts)
        is_unfit = leaves_own_form or not fits(height) or (may_capture and self._uses_cps)
        if is_unfit and kind in EXITS and not labels:
            self.unfit.add(id(node))
        may_capture = may_capture and kind != "fun"
        return _Part(labels, height, may_capture, leaves_own_form and bool(labels))


def with_python_exits_only(core: Term, uses_cps: bool) -> Term:
    """No exit that is left passes a continuation, a user's form or a part that is outlined."""
    survey = _Survey(uses_cps)
    query(core, survey.visit)

    def rewritten(node: Term) -> Steps[Term]:
        if id(node) in survey.unfit:
            return without_exits(node)
        return node.with_children((yield from each(map(rewritten, node.children))))

    return trampoline(rewritten(core)) if survey.unfit else core
