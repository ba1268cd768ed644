"""Warnings about text that reads, but surely not as it was meant."""

import re
import warnings
from collections import defaultdict
from collections.abc import Iterable
from dataclasses import dataclass

from ...core import ProgramWarning, Span, Steps, Term, trampoline
from ...terms import scope_changes
from .._shared import Scope
from ._notation import parameters_of

_LETTER = re.compile(r"[^\W\d_][0-9]*'*")
"""A name as mathematicians write it: x, x1 or x'."""
_MOST_LETTERS = 5
_MOST_WARNINGS = 10  # of one kind


def warn_of(found: Iterable[ProgramWarning]) -> None:
    """Give the first few, in the order of the text."""
    in_order = sorted(found, key=lambda warning: warning.span.start if warning.span else 0)
    for warning in in_order[:_MOST_WARNINGS]:
        warnings.warn(warning, stacklevel=1)


def joined_line(span: Span) -> ProgramWarning:
    return ProgramWarning(
        "this line continues the term above it: indent it if you mean that, "
        "or else write `;;` between the two, or use --each-line",
        span,
    )


def joined_names(term: Term, outside: frozenset[str]) -> list[ProgramWarning]:
    """``λxy.x`` has one parameter, and ``λx.xx`` has no application."""
    search = _JoinedNames(outside)
    trampoline(search.visit(term))
    return search.found


def _letters(name: str) -> list[str]:
    """The short names that ``name`` can be split into, if it can."""
    letters = _LETTER.findall(name)
    return letters if "".join(letters) == name else []


@dataclass
class _Parameter:
    """One that could be several."""

    name: str
    letters: list[str]
    is_used: bool = False
    has_unbound_letter: bool = False
    has_called_letter: bool = False

    def is_surely_several(self) -> bool:
        """``λxs. cons x xs`` is more likely to lack an ``x``, but ``λfx. f (fx)`` is not."""
        return self.has_called_letter or (self.has_unbound_letter and not self.is_used)


class _JoinedNames:
    def __init__(self, outside: frozenset[str]) -> None:
        self._scope = Scope(outside)
        self._containing: dict[str, list[_Parameter]] = defaultdict(list)
        """The parameters around this place that have a letter, with the innermost last."""
        self._called: Term | None = None
        self._warned_of: set[str] = set()
        self.found: list[ProgramWarning] = []

    def visit(self, node: Term) -> Steps[None]:
        if node.op.written_as == "var":
            self._note_use(node)
            return
        if node.op.written_as == "app":
            self._called = node.children[0]
        parameters = _doubtful_parameters(node)
        for parameter in parameters:
            for key in parameter.name, *parameter.letters:
                self._containing[key].append(parameter)
        yield from self._scope.through(scope_changes(node.op, node.args), self.visit)
        for parameter in parameters:
            for key in parameter.name, *parameter.letters:
                self._containing[key].pop()
            if parameter.is_surely_several():
                apart = " ".join(parameter.letters)
                message = f"`{parameter.name}` is one parameter: for several, write `{apart}`"
                self.found.append(ProgramWarning(message, node.span))

    def _note_use(self, variable: Term) -> None:
        (name,) = variable.args
        if self._scope.binds(name):
            if around := self._containing[name]:
                around[-1].is_used |= around[-1].name == name
            return
        letters = _letters(name)
        unbound = [letter for letter in letters if not self._scope.binds(letter)]
        if not letters or not all(self._containing[letter] for letter in unbound):
            return
        for letter in unbound:
            parameter = self._containing[letter][-1]
            parameter.has_unbound_letter = True
            parameter.has_called_letter |= variable is self._called
        if len(letters) > 1 and name not in self._warned_of:
            self._warned_of.add(name)
            apart = " ".join(letters)
            message = f"`{name}` is one name: for an application, write `{apart}`"
            self.found.append(ProgramWarning(message, variable.span))


def _doubtful_parameters(node: Term) -> list[_Parameter]:
    candidates = (_Parameter(name, _letters(name)) for name in parameters_of(node))
    return [
        candidate
        for candidate in candidates
        if 1 < len(set(candidate.letters)) == len(candidate.letters) <= _MOST_LETTERS
    ]
