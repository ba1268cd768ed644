"""What a REPL was told before, for the checks and tools that want a whole program."""

from collections.abc import Sequence
from contextlib import AbstractContextManager

from ..core import ProgramWarning, Span, Term
from ..signatures import Leaf, Many
from ._reporting import warnings_on_success


def statements_position(term: Term) -> int | None:
    """Which argument holds the statements, if the subterms of ``term`` are just one sequence."""
    if len(term.op.subterms) != 1:
        return None
    (position,) = term.op.subterms
    shape = term.op.shapes[position]
    is_a_sequence = isinstance(shape, Many) and isinstance(shape.inner[0], Leaf)
    return position if is_a_sequence else None


def with_statements(term: Term, statements: Sequence[Term]) -> Term:
    position = statements_position(term)
    args = (tuple(statements) if index == position else arg for index, arg in enumerate(term.args))
    return Term(term.op, tuple(args), term.span)


class History:
    """The top levels that were run, as they were written, and the warnings that were given."""

    def __init__(self) -> None:
        self._inputs: list[tuple[Term, bool]] = []
        """Each with whether it declared anything."""
        self._warned_of: set[Span | str] = set()

    def add(self, term: Term, declares: bool) -> None:
        self._inputs.append((term, declares))

    def before(self, term: Term, *, only_declarations: bool = False) -> Term:
        """``term`` with the statements of the earlier inputs before its own."""
        if statements_position(term) is None:
            return term
        statements: list[Term] = []
        for earlier, declares in self._inputs:
            if earlier.op.declaration is term.op.declaration and (
                declares or not only_declarations
            ):
                statements += earlier.children
        return with_statements(term, [*statements, *term.children])

    def only_new_warnings(self) -> AbstractContextManager[None]:
        """Checks see the earlier inputs again, and would warn of them again."""
        earlier = set(self._warned_of)

        def is_new(warning: ProgramWarning) -> bool:
            subject = warning.span or warning.message
            self._warned_of.add(subject)
            return subject not in earlier

        return warnings_on_success(is_new)
