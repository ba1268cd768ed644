"""CPython allows 20 nested blocks, and its compiler recurses. So deep parts become functions."""

import ast
from typing import NamedTuple

from ..base import each
from ..core import Steps, Term, free_variables, query, trampoline
from ..terms import free_keys
from ._facts import Facts, Routine
from ._forms import form, kind_of
from ._packing import with_packed_parameters

_DEEPEST = 48
_NESTING = {"if_": 1, "procedure": 2, "escape": 3, "forever": 3, "attempt": 4, "own": 6}
"""What a form adds to the height of the code. One that may open a Python block adds more."""

_CALLS = ("app", "direct", "letcc", "shift", "reset", "attempt", "if_")
"""The forms that may get a continuation in CPS."""


class _Measured(NamedTuple):
    term: Term
    height: int
    calls: int
    """In CPS, what follows a call is nested in its continuation."""
    has_function: bool
    labels: frozenset[str] = frozenset()
    """Those of the escapes around it that it exits to."""


def nesting_of(kind: str) -> int:
    return _NESTING.get(kind, 0)


def fits(height: int) -> bool:
    return height <= _DEEPEST


def _must_move(child: _Measured, index: int, parent_kind: str) -> bool:
    if child.labels:
        return False  # an exit stays with its escape: `_unfit_exits` saw to it that they fit
    is_definition = parent_kind in ("let", "define") and index == 0
    if is_definition and kind_of(child.term) == "procedure":
        return False  # a known function stays with its name
    # A user's form may be a loop, whose closures must not share one round's variables.
    return not fits(child.height) or (parent_kind == "own" and child.has_function)


class _Outlining:
    def __init__(self, facts: Facts) -> None:
        self._facts = facts
        self.parts: dict[str, Term] = {}
        """The new functions, by name."""

    def measure(self, node: Term, children: list[_Measured]) -> _Measured:
        kind = kind_of(node)
        terms: list[Term] = []
        height = calls = 0
        has_function = False
        labels: frozenset[str] = frozenset()
        for index, child in enumerate(children):
            if _must_move(child, index, kind):
                child = self._moved_out(child.term)
            terms.append(child.term)
            height = max(height, calls + child.height)
            calls += child.calls
            has_function = has_function or child.has_function
            labels |= child.labels
        if kind == "exit":
            labels |= {node.args[0]}
        elif kind == "escape":
            labels -= {node.args[0]}
        elif kind == "forever" and has_function:
            terms = [trampoline(self._with_closures_moved(body)) for body in terms]
            has_function = False
        elif kind == "procedure":
            calls = 0  # what follows a function is not nested in it
            has_function = True
        elif self._facts.uses_cps and kind in _CALLS:
            calls += 1
        height = max(height + nesting_of(kind), calls)
        return _Measured(node.with_children(terms), height, calls, has_function, labels)

    def _with_closures_moved(self, term: Term) -> Steps[Term]:
        """The rounds of a loop share their variables. So each closure is made in a call."""
        kind = kind_of(term)
        if kind == "procedure":
            return term if free_keys(term) <= self._facts.globals else self._moved_out(term).term
        if kind == "forever":  # it has been seen to
            return term
        children = yield from each(map(self._with_closures_moved, term.children))
        return term.with_children(children)

    def _moved_out(self, term: Term) -> _Measured:
        """A call of a new function, which takes the local variables that ``term`` uses."""
        facts = self._facts
        shared = sorted(
            free_variables(term) - facts.globals
        )  # `free_keys` keeps a set at each node
        for name in shared:
            if name in facts.assigned or name in facts.declared:
                facts.boxed.add(name)
        routine = Routine(facts.new("part"), shared, is_outlined=True)
        facts.globals.add(routine.name)
        facts.parts.add(routine.name)
        self.parts[routine.name] = form("procedure", routine, shared, term)
        locations = [form("location", name) for name in shared]
        steps = 0  # the source has no such call
        call = form("direct", routine, routine.name, steps, locations, span=term.span)
        return _Measured(call, height=1, calls=1 if facts.uses_cps else 0, has_function=False)


def _surely_fits(term: Term) -> bool:
    """Whether nothing has to move, in direct style. Most programs are like that."""
    places = [(term, 0)]
    for node, height in places:  # which grows meanwhile
        kind = kind_of(node)
        height += _NESTING.get(kind, 0)
        if height > _DEEPEST or kind in ("own", "forever"):
            return False
        for child in node.children:
            if child.op.subterms or kind_of(child) == "own":
                places.append((child, height))
    return True


def outlined(term: Term, facts: Facts) -> Term:
    if not facts.uses_cps and _surely_fits(term):
        return term
    outlining = _Outlining(facts)
    term = query(with_packed_parameters(term, facts), outlining.measure).term
    for name, part in outlining.parts.items():
        term = form("let", name, part, term)
    return term


def with_parts_outside(main: ast.stmt, facts: Facts) -> list[ast.stmt]:
    """The parts, which need none of its locals, and then ``main``.

    CPython copies the names of a function for each one inside it, which can take quadratic time.
    """
    assert isinstance(main, ast.FunctionDef)
    parts: list[ast.stmt] = []
    rest: list[ast.stmt] = []
    for statement in main.body:
        is_part = isinstance(statement, ast.FunctionDef) and statement.name in facts.parts
        (parts if is_part else rest).append(statement)
    main.body = rest
    return [*parts, main]
