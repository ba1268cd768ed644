"""CPython allows 20 nested blocks, and its compiler recurses. So deep parts become functions."""

from typing import NamedTuple

from ..core import Term, query
from ..terms import free_keys
from ._forms import Facts, Routine, form, kind_of

_DEEPEST = 48
_NESTING = {"if_": 1, "procedure": 2, "attempt": 4, "own": 6}
_CALLS = ("app", "direct", "letcc", "shift", "reset", "attempt", "if_")


class _Measured(NamedTuple):
    term: Term
    height: int
    calls: int
    """In CPS, what follows a call is nested in its continuation."""
    has_function: bool


class _Outlining:
    def __init__(self, facts: Facts) -> None:
        self._facts = facts
        self.parts: list[tuple[str, Term]] = []

    def _moved_out(self, term: Term) -> _Measured:
        facts = self._facts
        shared = sorted(name for name in free_keys(term) if name not in facts.globals)
        facts.boxed.update(n for n in shared if n in facts.assigned or n in facts.declared)
        routine = Routine(facts.new("part"), shared)
        routine.is_outlined = True
        facts.globals.add(routine.name)
        self.parts.append((routine.name, form("procedure", routine, shared, term)))
        locations = [form("location", name) for name in shared]
        call = form("direct", routine, routine.name, 0, locations, span=term.span)
        return _Measured(call, 1, int(facts.uses_cps), False)

    def measure(self, node: Term, children: list[_Measured]) -> _Measured:
        kind, height, calls = kind_of(node), 0, 0
        for index, child in enumerate(children):
            # A user's form may be a loop, whose closures must not share one round's variables.
            must_move = child.height > _DEEPEST or (kind == "own" and child.has_function)
            is_named = (
                kind in ("let", "define") and kind_of(child.term) == "procedure" and not index
            )
            if must_move and not is_named:
                child = children[index] = self._moved_out(child.term)
            height, calls = max(height, calls + child.height), calls + child.calls
        calls = 0 if kind == "procedure" else calls + (self._facts.uses_cps and kind in _CALLS)
        return _Measured(
            node.with_children(child.term for child in children),
            max(height + _NESTING.get(kind, 0), calls),
            calls,
            kind == "procedure" or any(child.has_function for child in children),
        )


def outlined(term: Term, facts: Facts) -> Term:
    outlining = _Outlining(facts)
    term = query(term, outlining.measure).term
    for name, part in outlining.parts:
        term = form("let", name, part, term)
    return term
