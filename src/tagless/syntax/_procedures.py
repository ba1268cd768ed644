"""In a language with `Procedures`, ``lambda`` and calls are its forms, not the curried ones."""

from collections.abc import Sequence

from ..algebras import Procedures
from ..algebras import has_procedures as has_procedures
from ..core import Span, Term, signature
from ._racket import Form
from ._sexp import LIST, Sexp

_DECLARED = signature(Procedures).operations
PROCEDURE, INVOKE = _DECLARED["procedure"], _DECLARED["invoke"]


def lambda_as_procedure(form: Form) -> Sexp:
    form.require(len(form.parts) >= 2, "(lambda (parameter ...) body ...)")
    listed, body = form.parts[0], form.body(form.parts[1:])
    form.require(
        listed.kind is LIST, "a list of parameters; rest arguments are not supported", listed
    )
    if len(listed.value) == 1 and listed.value[0].kind is LIST:
        return form.make("typed-lambda", listed, body)
    if len(listed.value) == 1 and listed.value[0].value == "":  # infix spells no parameter as ()
        listed = form.group()
    return form.make("procedure", listed, body)


def invocation(language: type, function: Term, arguments: Sequence[Term], span: Span) -> Term:
    return Term(signature(language).operations["invoke"], (function, tuple(arguments)), span)


def curried_meaning(term: Term, language: type) -> bool:
    """Whether ``term`` is a curried form whose usual notation ``language`` reads otherwise."""
    return term.op.written_as in ("fun", "funs", "app", "apps") and has_procedures(language)


def procedure_meaning(term: Term, language: type) -> str | None:
    """``"procedure"`` or ``"invoke"``, if ``term`` is one and has the usual notation."""
    is_ours = term.op.declaration in (PROCEDURE, INVOKE) and has_procedures(language)
    return term.name if is_ours else None
