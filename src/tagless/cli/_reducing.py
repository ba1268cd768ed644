"""``normalize`` by rewriting, one step at a time, within limits that suit terms which grow."""

from collections.abc import Iterator
from itertools import chain, islice
from typing import NamedTuple

from ..algebras import has_procedures
from ..calculus import Order, core_reductions, readable_core
from ..core import LimitExceeded, Term, subterms
from ..lowering import as_written, in_language
from ..syntax import show
from ..terms import language_of
from ._expressions import Expression
from ._options import Request
from ._syntaxes import syntax_for_states

_DEFAULT_SIZE = 100_000
_DEFAULT_SHOWN_STEPS = 10_000
_DEFAULT_WORK = 2_000_000
"""The characters of all terms that are printed, or else the nodes of all that are passed."""
_ROOM_FOR_INPUT = 10
"""The defaults for sizes grow by this many times the source, so that a long one is not refused."""


class _Step(NamedTuple):
    term: Term
    line: str


def _has_inner_names(line: str) -> bool:
    return "(#%" in line


def _without_bookkeeping(shown: _Step, steps: Iterator[_Step]) -> Iterator[_Step]:
    """In a language such as Racket a call is several steps, most of which only count arguments."""
    step = shown
    for step in steps:
        is_news = step.line != shown.line or step.term == shown.term  # the second is a loop
        if is_news and not _has_inner_names(step.line):
            shown = step
            yield step
    if step.line != shown.line:
        yield step


class Reducing:
    """Without ``--max-steps``, large terms get fewer steps: each costs as much as it is long."""

    def __init__(self, request: Request, order: Order, has_step_limit: bool) -> None:
        self._request = request
        self._order = order
        self._has_step_limit = has_step_limit
        span = request.term.span
        room = _ROOM_FOR_INPUT * len(span.source.text) if span else 0
        given_size = request.limits.max_size
        self._max_size = _DEFAULT_SIZE + room if given_size is None else given_size
        self._max_work = _DEFAULT_WORK + room
        self._limits = request.limits._replace(max_size=self._max_size)

    def lines(self, expression: Expression) -> Iterator[str]:
        """The expression as it was written, and then the term after each step."""
        terms = self._terms(expression)
        start = next(terms)
        first = self._line(start, expression)
        written = expression.term.children[-1] if expression.has_definitions else expression.term
        try:
            second = next(terms, None)
        except LimitExceeded:
            yield self._text(written)
            raise
        if second is None:
            yield first
            return
        yield self._text(written)
        steps = self._steps(chain([second], terms), expression)
        if has_procedures(self._request.language) and not _has_inner_names(first):
            steps = _without_bookkeeping(_Step(start, first), steps)
        for step in steps:
            yield step.line

    def _steps(self, terms: Iterator[Term], expression: Expression) -> Iterator[_Step]:
        work = 0
        for count, term in enumerate(terms):
            if count == _DEFAULT_SHOWN_STEPS or work > self._max_work:
                self._stop_by_default(count)
            line = self._line(term, expression)
            work += len(line)
            yield _Step(term, line)

    def last_line(self, expression: Expression) -> str:
        work = 0
        for steps, term in enumerate(self._terms(expression)):
            if work > self._max_work:
                self._stop_by_default(steps - 1)
            work += self._size(term)
        return self._line(term, expression)

    def _terms(self, expression: Expression) -> Iterator[Term]:
        term = readable_core(expression.term, "normalisation")
        definitions: dict[str, Term] = {}
        if expression.has_definitions and term.name == "letrec":
            names, values, term = term.args
            definitions = dict(zip(names, values, strict=True))
        return core_reductions(term, definitions, self._order, self._limits)

    def _stop_by_default(self, steps: int) -> None:
        if not self._has_step_limit:
            raise self._limits._replace(max_steps=steps).exceeded("max_steps")

    def _size(self, term: Term) -> int:
        """Counted only as far as the limit: one step may square it."""
        return self._within_limit(sum(1 for _ in islice(subterms(term), self._max_size + 1)))

    def _within_limit(self, size: int) -> int:
        if size > self._max_size:
            detail = f"a term of more than {self._max_size} characters"
            raise self._limits.exceeded("max_size", detail=detail)
        return size

    def _line(self, core: Term, expression: Expression) -> str:
        self._size(core)
        line = self._text(in_language(as_written(core), language_of(expression.term)))
        self._within_limit(len(line))
        return line

    def _text(self, term: Term) -> str:
        syntax = syntax_for_states(self._request.syntax)
        return show(term, self._request.language, syntax=syntax, width=None)
