"""The literals of the active kinds of values, in both syntaxes."""

from functools import cache

from ..algebras import Literals
from ..core import ParseError, Source, Span, TaglessError, Term, Value, signature, write
from ..runtime import active_kinds, admitted, opaque_text
from ..signatures import Operation, composition

LITERAL_OPERATION = signature(Literals).operations["literal"]


def literal_at(source: Source, start: int, end: int) -> int | None:
    """Where the longest literal that begins at ``start`` ends, if there is one."""
    ends = [
        match.end()
        for kind in active_kinds().with_literals
        if kind._literal and (match := kind._literal[0].match(source.text, start, end))
    ]
    return max(ends) if ends and max(ends) > start else None


def literal_value(span: Span) -> Value:
    """The value of a literal that `literal_at` found."""
    for kind in active_kinds().with_literals:
        assert kind._literal is not None
        pattern, read = kind._literal
        match = pattern.match(span.source.text, span.start)
        if (match and match.end() == span.end) or pattern.fullmatch(span.text):
            try:
                return admitted(kind._trying(read, span.text))
            except TaglessError as error:
                message = f"bad literal {span.text[:40]}: {error.message}"
                raise ParseError(message, span) from error.__cause__
    raise ParseError(f"bad literal {span.text[:40]}", span)


def literal_term(value: Value, language: type, span: Span) -> Term | None:
    """The term for a value that only a kind's literal gives."""
    if active_kinds().of(value) is None:
        return None
    return Term(literal_operation(language), (value,), span)


@cache
def literal_operation(language: type) -> Operation:
    """A kind's literal can be read even if the language does not list `Literals`."""
    forms = composition(language).all_forms
    listed = next((op for op in forms if op.declaration is LITERAL_OPERATION), None)
    return listed or LITERAL_OPERATION.within(composition(language).language)


def literal_text(term: Term) -> str | None:
    """The literal that reads back as ``term``, if it is one."""
    if term.op.declaration is not LITERAL_OPERATION or not active_kinds().of(term.args[0]):
        return None
    text = write(term.args[0])
    return text if is_literal(text) else None


def literal_form(term: Term) -> str | None:
    """The s-expression for a literal, if ``term`` is one and the usual printer cannot write it."""
    if term.op.declaration is not LITERAL_OPERATION or type(term.args[0]) not in (list, tuple):
        return literal_text(term)
    (items,) = term.args
    is_readable = type(items) is list and all(type(item) in (int, bool, str) for item in items)
    return f"(#%literal {write(admitted(items)) if is_readable else opaque_text(items)})"


def is_literal(text: str) -> bool:
    has_any = bool(active_kinds().with_literals)
    return has_any and literal_at(Source(text), 0, len(text)) == len(text)
