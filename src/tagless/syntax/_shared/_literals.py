"""The literals of the active kinds of values, in both syntaxes."""

from functools import cache

from ...algebras import Literals
from ...core import ParseError, Source, Span, TaglessError, Term, Value, signature, write
from ...runtime import active_kinds, admitted, opaque_text
from ...signatures import Operation, composition
from ._tree import shortened

_LITERAL = signature(Literals).operations["literal"]


def has_literals() -> bool:
    return bool(active_kinds().with_literals)


def literal_at(source: Source, start: int, end: int) -> int | None:
    """Where the longest literal that begins at ``start`` ends, if there is one."""
    furthest = start
    for kind in active_kinds().with_literals:
        assert kind._literal is not None
        if match := kind._literal.pattern.match(source.text, start, end):
            furthest = max(furthest, match.end())
    return furthest if furthest > start else None


def is_literal(text: str) -> bool:
    return has_literals() and literal_at(Source(text), 0, len(text)) == len(text)


def literal_value(span: Span) -> Value:
    """The value of a literal that `literal_at` found."""
    problem = f"bad literal {shortened(span.text)}"
    for kind in active_kinds().with_literals:
        assert kind._literal is not None
        pattern, read = kind._literal
        match = pattern.match(span.source.text, span.start)
        if (match and match.end() == span.end) or pattern.fullmatch(span.text):
            try:
                return admitted(kind._trying(read, span.text))
            except TaglessError as error:
                raise ParseError(f"{problem}: {error.message}", span) from error.__cause__
    raise ParseError(problem, span)


def literal_term(value: Value, language: type, span: Span) -> Term | None:
    """The term for a value that only a kind's literal gives."""
    if active_kinds().of(value) is None:
        return None
    return Term(literal_operation(language), (value,), span)


@cache
def literal_operation(language: type) -> Operation:
    """A kind's literal can be read even if the language does not list `Literals`."""
    whole = composition(language)
    for op in whole.all_forms:
        if op.declaration is _LITERAL:
            return op
    return _LITERAL.within(whole.language)


def literal_text(term: Term) -> str | None:
    """The literal that reads back as ``term``, if it is one."""
    if term.op.declaration is not _LITERAL:
        return None
    (value,) = term.args
    if not active_kinds().of(value):
        return None
    text = write(value)
    return text if is_literal(text) else None


def literal_form(term: Term) -> str | None:
    """The s-expression for a literal, if ``term`` is one and the usual printer cannot write it."""
    if term.op.declaration is not _LITERAL:
        return None
    (value,) = term.args
    if type(value) is list and all(type(item) in (int, bool, str) for item in value):
        return f"(#%literal {write(admitted(value))})"
    if type(value) in (list, tuple):
        return f"(#%literal {opaque_text(value)})"
    return literal_text(term)
