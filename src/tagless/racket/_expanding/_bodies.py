"""Rows of forms that may hold definitions."""

from collections.abc import Callable, Iterator, Sequence
from typing import NamedTuple

from ...core import ParseError, Span, Steps, Term
from ...lowering import independent_rows
from ...syntax import Dotted, List, Sexp, Word
from ...terms import free_keys
from ._expander import Expander, Form, distinct_keys, refusal, with_name
from ._modules import RACKET, Refusal, Rewrite
from ._syntax import head_of, items_and_tail, key_of


class Entry(NamedTuple):
    """A definition, or an expression, which has no name."""

    name: Word | None
    value: Sexp
    is_last: bool = True
    """False for a form of a ``begin`` that others follow."""


def is_form(expander: Expander, sexp: Sexp, keyword: str) -> bool:
    return expander.meaning_of_head(sexp) is RACKET.words[keyword]


def entries_of(
    expander: Expander,
    forms: Sequence[Sexp],
    declares: Callable[[Sexp], bool] = lambda _: False,
) -> Iterator[Entry]:
    """The forms, rewritten just far enough to tell the definitions. Each name enters the scope.

    ``declares`` gets each other form first, and says whether it has dealt with it.
    """
    pending = [(form, True) for form in reversed(forms)]
    while pending:
        sexp, is_last = pending.pop()
        head, meaning = head_of(sexp), expander.meaning_of_head(sexp)
        if isinstance(meaning, Rewrite) and meaning.defines:
            pending.append((meaning.function(Form(sexp, expander)), is_last))
        elif isinstance(meaning, Refusal) and head and head.text.startswith("define"):
            raise refusal(head, meaning)  # before the uses of what it defines are called unbound
        elif is_form(expander, sexp, "begin"):
            parts = Form(sexp, expander).parts
            pending += [(part, is_last and part is parts[-1]) for part in reversed(parts)]
        elif is_form(expander, sexp, "define"):
            name, value = definition(Form(sexp, expander))
            expander.scope.enter([key_of(name)])
            yield Entry(name, value)
        elif not declares(sexp):
            yield Entry(None, sexp, is_last)


def definition(form: Form) -> tuple[Word, Sexp]:
    """``(define (f x) body)`` is ``(define f (lambda (x) body))``."""
    if len(form.parts) < 2:
        raise form.mistake("(define name value) or (define (name parameter ...) body ...)")
    target, *values = form.parts
    while isinstance(target, List | Dotted) and target.items:
        (target, *parameters), tail = items_and_tail(target)
        listed: Sexp = form.group(*parameters)
        if tail is not None:
            listed = Dotted([*parameters, tail], form.span)
        values = [form.make("lambda", listed, *values)]
    if len(values) != 1:
        raise form.mistake("just one value after the name", values[1])
    return form.name_in(target), values[0]


def entry_term(expander: Expander, entry: Entry) -> Steps[Term]:
    term: Term = yield expander.expression(entry.value)
    return with_name(term, entry.name.text) if entry.name else term


def body(expander: Expander, forms: Sequence[Sexp], span: Span) -> Steps[Term]:
    """All of its definitions see each other, and it has the value of its last form."""
    entries = list(entries_of(expander, forms))
    if not entries or entries[-1].name:
        place = entries[-1].name.span if entries and entries[-1].name else span
        raise ParseError("a body must end with an expression", place)
    defined = distinct_keys(entry.name for entry in entries if entry.name)
    terms = []
    for entry in entries:
        terms.append((yield from entry_term(expander, entry)))
    expander.scope.leave(defined)
    names = [key_of(entry.name) if entry.name else "" for entry in entries]
    return recursive_bindings(expander, names[:-1], terms[:-1], terms[-1], span)


def recursive_bindings(
    expander: Expander, names: list[str], values: list[Term], result: Term, span: Span | None
) -> Term:
    """Only what is recursive becomes a ``letrec``.

    So a continuation that runs a definition again makes a new variable, as it does in Racket.
    """
    g = expander.at(span)
    if any(names):
        rows = list(independent_rows(names, values))
    else:
        rows = [slice(index, index + 1) for index in range(len(names))]
    for row in reversed(rows):
        name, value = names[row.start], values[row.start]
        if row.stop - row.start > 1 or (name and name in free_keys(value)):
            result = g.letrec(names[row], values[row], result)
        else:
            result = g.let(name, value, result) if name else g.seq(value, result)
    return result
