"""In a language with `Procedures`, ``lambda`` and calls are its forms, not the curried ones."""

from collections.abc import Sequence

from ...algebras import Procedures, has_procedures
from ...core import Span, Term, signature

_PROCEDURE = signature(Procedures).operations["procedure"]
_INVOKE = signature(Procedures).operations["invoke"]


def invocation(language: type, function: Term, arguments: Sequence[Term], span: Span) -> Term:
    return Term(signature(language).operations["invoke"], (function, tuple(arguments)), span)


def is_procedure(term: Term, language: type) -> bool:
    """Whether ``term`` is what ``language`` reads ``lambda`` as, in place of a curried function."""
    return term.op.declaration is _PROCEDURE and has_procedures(language)


def is_invocation(term: Term, language: type) -> bool:
    """Whether ``term`` is what ``language`` reads a call as, in place of a curried one."""
    return term.op.declaration is _INVOKE and has_procedures(language)


def is_displaced(term: Term, language: type) -> bool:
    """Whether ``term`` is a curried form whose usual notation has gone to procedures."""
    return term.op.written_as in ("fun", "funs", "app", "apps") and has_procedures(language)
