"""Rows of forms, which may hold definitions: a whole file, or the body of a function."""

from collections.abc import Iterable
from typing import TYPE_CHECKING, NamedTuple

from ..core import ParseError, Span, Steps, Term
from ..lowering import build
from ._data import name_of
from ._racket import Form
from ._sexp import DOTTED, LIST, SYMBOL, Sexp

if TYPE_CHECKING:
    from ._elaborate import Elaborator


class _Entry(NamedTuple):
    """A definition, or an expression, which has no name."""

    name: Sexp | None
    value: Sexp
    silent: bool = False


def check_distinct(names: Iterable[Sexp]) -> None:
    seen = set()
    for name in names:
        if name_of(name) in seen and name.value:
            raise ParseError(f"duplicate name: {name.value} is bound twice", name.span)
        seen.add(name.value)


def _definition(form: Form) -> _Entry:
    form.require(len(form.parts) >= 2, "(define name value) or (define (name parameter ...) body)")
    target, *values = form.parts
    while target.kind is LIST and target.value:
        values = [form.make("lambda", form.group(*target.value[1:]), *values)]
        target = target.value[0]
    form.require(target.kind is not DOTTED, "plain parameters; rest arguments are not supported")
    form.require(name_of(target) and len(values) == 1, "one name and one value")
    return _Entry(target, values[0])


def _entries(reader: "Elaborator", forms: list[Sexp]) -> list[_Entry]:
    """A ``begin`` with a definition in it is spliced, and only its last form is printed."""
    entries, defined = [], set[str]()
    pending = [(form, False) for form in reversed(forms)]
    while pending:
        form, silent = pending.pop()
        word = reader.keyword_of(form)
        if word in defined and form.value[0].value == word:
            word = None
        if word == "define":
            entries.append(entry := _definition(Form(form, reader.is_bound)))
            defined.add(entry.name.value if entry.name else "")
        elif word == "begin" and any(reader.keyword_of(p) == "define" for p in form.value[1:]):
            *front, last = form.value[1:]
            pending += [(last, silent), *((part, True) for part in reversed(front))]
        else:
            entries.append(_Entry(None, form, silent))
    return entries


def _names(entries: list[_Entry]) -> list[str]:
    return [entry.name.value if entry.name else "" for entry in entries]


def body(reader: "Elaborator", sexp: Sexp) -> Steps[Term]:
    entries = _entries(reader, sexp.value)
    if entries[-1].name is not None:
        raise ParseError("a body must end with an expression", entries[-1].name.span)
    check_distinct(entry.name for entry in entries if entry.name)
    names = _names(entries)
    terms = yield from reader.within(names, (reader.expression(e.value) for e in entries))
    result: Term = terms.pop()
    while terms and not names[len(terms) - 1]:
        result = reader.node("seq", "a sequence of forms (`begin`)", sexp.span, terms.pop(), result)
    if not terms:
        return result
    parts = tuple(names[: len(terms)]), tuple(terms), result
    return reader.node("letrec", "`define`", sexp.span, *parts)


def _is_ignored(reader: "Elaborator", form: Sexp) -> bool:
    modules = form.value[1:] if reader.keyword_of(form) == "require" else []
    return bool(modules) and all(module[:2] == (SYMBOL, "racket/control") for module in modules)


def top_level(reader: "Elaborator", forms: list[Sexp]) -> Steps[Term]:
    entries = _entries(reader, [form for form in forms if not _is_ignored(reader, form)])
    span = forms[0].span if forms else None
    definition = next((entry for entry in entries if entry.name), None)
    if definition and "letrec" not in reader.operations:
        if "functions" not in reader.operations:
            raise reader.refusal("`define`", definition.value.span)
        return (yield from _first_order(reader, entries, span))
    names = _names(entries)
    terms = yield from reader.within(names, (reader.expression(e.value) for e in entries))
    defined = set()
    for i, (name, entry) in enumerate(zip(list(names), entries, strict=True)):
        if name and name in defined:  # as at Racket's prompt, defining again assigns
            what = f"a second definition of {name}"
            names[i], terms[i] = "", reader.node("assign", what, terms[i].span, name, terms[i])
        elif entry.silent:
            terms[i] = build("seq", terms[i], build("void"), span=terms[i].span)
        defined.add(name)
    return _module(names, terms, span)


def _module(names: list[str], terms: list[Term], span: Span | None) -> Term:
    last = terms.pop() if names and not names[-1] else build("void", span=span)
    return build("module", names[: len(terms)], terms, last, span=span) if terms else last


def _first_order(reader: "Elaborator", entries: list[_Entry], span: Span | None) -> Steps[Term]:
    """In a language without function values, ``define`` makes first-order functions."""
    names, parameters, bodies = [], [], []
    for name, function, _ in entries:
        if name is None:
            continue
        if reader.keyword_of(function) != "lambda" or len(function.value) < 3:
            raise reader.refusal("`define` of anything but a function", name.span)
        form = Form(function, reader.is_bound)
        form.require(form.parts[0].kind is LIST, "a list of parameters")
        check_distinct(form.parts[0].value)
        names.append(name)
        parameters.append(tuple(map(name_of, form.parts[0].value)))
        bodies.append(form.body(form.parts[1:]))
    check_distinct(names)
    words = [name.value for name in names]
    terms = []
    for own, forms in zip(parameters, bodies, strict=True):
        terms += yield from reader.within([*words, *own], map(reader.expression, [forms]))
    rest = (reader.expression(entry.value) for entry in entries if entry.name is None)
    mains = yield from reader.within(words, rest)
    parts = tuple(words), tuple(parameters), tuple(terms), _module([""] * len(mains), mains, span)
    return reader.node("functions", "`define`", span, *parts)
