"""Rows of forms, which may hold definitions: a whole file, or the body of a function."""

from collections.abc import Callable
from typing import NamedTuple, TypeAlias, TypeGuard

from ...core import ParseError, Span, Steps, Term
from ...lowering import build
from .._shared import Body, Dotted, Form, List, Sexp, Word, check_distinct, is_word, name_of
from ._context import Context

Read: TypeAlias = Callable[[Sexp], Steps[Term]]
"""Reads one expression."""


class _Entry(NamedTuple):
    """A definition, or an expression, which has no name."""

    name: Word | None
    value: Sexp
    is_silent: bool = False
    """Whether the value of this expression goes unprinted, even at the top level."""


class _Function(NamedTuple):
    name: Word
    parameters: tuple[str, ...]
    body: Body


def read_body(body: Body, context: Context, read: Read) -> Steps[Term]:
    """A ``letrec`` up to the last definition, around a sequence of the expressions after it."""
    entries = _entries(body.items, context)
    if entries[-1].name is not None:
        raise ParseError("a body must end with an expression", entries[-1].name.span)
    check_distinct(entry.name for entry in entries if entry.name)
    names = _names(entries)
    terms = yield from context.scope.within(names, (read(entry.value) for entry in entries))
    names.pop()
    result = terms.pop()
    while names and not names[-1]:
        names.pop()
        what = "a sequence of forms (`begin`)"
        result = context.node("seq", what, body.span, terms.pop(), result)
    if not names:
        return result
    return context.node("letrec", "`define`", body.span, tuple(names), tuple(terms), result)


def read_top_level(forms: list[Sexp], context: Context, read: Read) -> Steps[Term]:
    entries = _entries([form for form in forms if not _is_ignored(form, context)], context)
    span = forms[0].span if forms else None
    definitions = [entry for entry in entries if entry.name]
    if definitions and "letrec" not in context.forms:
        if "functions" not in context.forms:
            raise context.refusal("`define`", definitions[0].value.span, form=_for_define(context))
        return (yield from _read_first_order(entries, span, context, read))
    names = _names(entries)
    terms = yield from context.scope.within(names, (read(entry.value) for entry in entries))
    defined = set()
    for index, entry in enumerate(entries):
        name = names[index]
        term = terms[index]
        if name and name in defined:  # as at Racket's prompt, defining again assigns
            what = f"a second definition of {name}"
            terms[index] = context.node("assign", what, term.span, name, term)
            names[index] = ""
        elif entry.is_silent:
            terms[index] = build("seq", term, build("void"), span=term.span)
        defined.add(name)
    return module_of(names, terms, span)


def _for_define(context: Context) -> str:
    """The form that would give the language its ``define``."""
    return "letrec" if "app" in context.forms else "functions"


def module_of(names: list[str], terms: list[Term], span: Span | None) -> Term:
    """A last expression is the module's value. One that is alone needs no module."""
    if names and not names[-1]:
        *terms, result = terms
        names = names[:-1]
    else:
        result = build("void", span=span)
    return build("module", names, terms, result, span=span) if terms else result


def _read_first_order(
    entries: list[_Entry], span: Span | None, context: Context, read: Read
) -> Steps[Term]:
    """In a language without function values, ``define`` makes first-order functions."""
    functions = [_function(entry.name, entry.value, context) for entry in entries if entry.name]
    check_distinct(function.name for function in functions)
    names = tuple(function.name.text for function in functions)
    parameters = tuple(function.parameters for function in functions)
    bodies = []
    for function in functions:
        bound = names + function.parameters
        bodies += yield from context.scope.within(bound, map(read, [function.body]))
    expressions = [entry.value for entry in entries if entry.name is None]
    terms = yield from context.scope.within(names, map(read, expressions))
    main = module_of([""] * len(terms), terms, span)
    return context.node("functions", "`define`", span, names, parameters, tuple(bodies), main)


def _function(name: Word, value: Sexp, context: Context) -> _Function:
    if not _is_form(value, "lambda", context) or len(value.items) < 3:
        raise context.refusal("`define` of anything but a function", name.span, form="letrec")
    form = Form(value, context.scope)
    parameters, *body = form.parts
    if type(parameters) is not List:
        raise form.mistake("a list of parameters")
    check_distinct(parameters.items)
    return _Function(name, tuple(map(name_of, parameters.items)), form.body(body))


def _entries(forms: list[Sexp], context: Context) -> list[_Entry]:
    """A ``begin`` with a definition in it is spliced, and only its last form is printed."""
    entries = []
    defined: set[str] = set()
    pending = [(form, False) for form in reversed(forms)]
    while pending:
        form, is_silent = pending.pop()
        if type(form) is List:
            keyword = context.keyword_of(form)
            # What this row has defined so far hides a keyword, though it is not in scope yet.
            is_hidden = keyword is not None and name_of(form.items[0]) in defined
            if keyword == "define" and not is_hidden:
                name, value = definition_in(Form(form, context.scope))
                entries.append(_Entry(name, value))
                defined.add(name.text)
                continue
            if keyword == "begin" and not is_hidden and _has_definition(form, context):
                _, *front, last = form.items
                pending.append((last, is_silent))
                pending += [(part, True) for part in reversed(front)]
                continue
        entries.append(_Entry(None, form, is_silent))
    return entries


def definition_in(form: Form) -> tuple[Word, Sexp]:
    """``(define (f x) body)`` is ``(define f (lambda (x) body))``."""
    if len(form.parts) < 2:
        raise form.mistake("(define name value) or (define (name parameter ...) body)")
    target, *values = form.parts
    while type(target) is List and target.items:
        target, *parameters = target.items
        values = [form.make("lambda", form.group(*parameters), *values)]
    if type(target) is Dotted:
        raise form.needs_racket("plain parameters; rest arguments are not supported")
    name = name_of(target)
    if not name or len(values) != 1:
        raise form.mistake("one name and one value")
    return Word(name, target.span), values[0]


def _names(entries: list[_Entry]) -> list[str]:
    """An expression is stored as a definition of the empty name."""
    return [entry.name.text if entry.name else "" for entry in entries]


def _is_form(sexp: Sexp, keyword: str, context: Context) -> TypeGuard[List]:
    return type(sexp) is List and context.keyword_of(sexp) == keyword


def _has_definition(form: List, context: Context) -> bool:
    return any(_is_form(part, "define", context) for part in form.items[1:])


def _is_ignored(form: Sexp, context: Context) -> bool:
    """Racket needs ``(require racket/control)`` for what is built in here."""
    modules = form.items[1:] if _is_form(form, "require", context) else []
    return bool(modules) and all(is_word(module, "racket/control") for module in modules)
