"""``match``. A clause that fits gives a list of what its names stand for, and otherwise false.

So each body, and the clauses after it, stand in the result just once, in tail position.
"""

from ...core import OperandError, Value, make_list, trampoline
from ...syntax import Dotted, List, Sexp, Word
from .._data import (
    ANYTHING,
    LIST,
    NATURAL,
    NO_MATCH,
    STRING,
    Contract,
    Struct,
    StructType,
    error_text,
    failure,
    is_instance,
    items_of,
)
from .._expanding import RACKET, Form, items_and_tail, keyword_in
from ._lambda import parameter_names
from ._patterns import Matcher
from ._quasiquote import prefixed
from ._structs import STRUCT_TYPE

_CLAUSE = "[pattern body ...]"
_STRUCT = Contract("struct?", lambda value: type(value) is Struct)


def _no_match(form: Form, subject: Sexp) -> Sexp:
    return form.make("#%no-match", form.constant(form.head.span.text), subject)


def _with(form: Form, name: Sexp, value: Sexp, *forms: Sexp) -> Sexp:
    return form.make("let", form.group(form.group(name, value)), *forms)


def _picks(form: Form, matcher: Matcher, found: Sexp) -> list[Sexp]:
    """``[name value]`` for each name of the pattern."""
    return [
        form.group(name, form.make("list-ref", found, form.constant(index)))
        for index, name in enumerate(matcher.names.values())
    ]


@RACKET.rewrite("match")
def _match(form: Form) -> Sexp:
    if not form.parts:
        raise form.mistake(f"(match value {_CLAUSE} ...)")
    value, *clauses = form.parts
    subject = form.fresh("subject")
    result = _no_match(form, subject)
    for clause in reversed(clauses):
        result = _clause(form, clause, subject, result)
    return _with(form, subject, value, result)


def _clause(form: Form, clause: Sexp, subject: Sexp, otherwise: Sexp) -> Sexp:
    items = form.items_in(clause, _CLAUSE)
    if len(items) < 2:
        raise form.mistake(_CLAUSE, clause)
    pattern, *forms = items
    if len(forms) > 1 and (name := prefixed(forms[0], "=>")):  # it calls the clauses after it
        others = form.fresh("others")
        chosen = _with(form, form.name_in(name), others, *forms[1:])
        tried = _clause(form, form.group(pattern, chosen), subject, form.group(others))
        return _with(form, others, form.make("thunk", otherwise), tried)
    matcher = Matcher(form)
    trampoline(matcher.add(pattern, subject))
    if keyword_in(forms[0]) == "when":
        if len(forms) < 3:
            raise form.mistake("[pattern #:when test body ...]", clause)
        _, guard, *forms = forms
        matcher.guard(guard)
    found = form.fresh("found")
    chosen = form.make("let", form.group(*_picks(form, matcher, found)), *forms)
    return _with(form, found, matcher.found(), form.make("if", found, chosen, otherwise))


@RACKET.rewrite("match-define", defines=True)
def _match_define(form: Form) -> Sexp:
    if len(form.parts) != 2:
        raise form.mistake("(match-define pattern value)")
    pattern, value = form.parts
    subject, found = form.fresh("subject"), form.fresh("found")
    matcher = Matcher(form)
    trampoline(matcher.add(pattern, subject))
    tried = form.make("or", matcher.found(), _no_match(form, subject))
    matched = _with(form, subject, value, tried)
    pairs = [form.group(found, matched), *_picks(form, matcher, found)]
    return form.make("begin", *[form.make("define", *form.items_in(it, "")) for it in pairs])


@RACKET.rewrite("define/match", defines=True)
def _define_match(form: Form) -> Sexp:
    if not form.parts or not items_and_tail(form.parts[0])[0]:
        raise form.mistake("(define/match (name parameter ...) [(pattern ...) body ...] ...)")
    header, *clauses = form.parts
    names: list[Word] = []
    target = header
    while isinstance(target, List | Dotted) and target.items:  # it may be curried
        (target, *parameters), tail = items_and_tail(target)
        names[:0] = parameter_names(form, parameters, tail)
    return form.make("define", header, form.make("match*", form.group(*names), *clauses))


@RACKET.function("#%no-match", STRING, ANYTHING)
def _raise_no_match(who: str, value: Value) -> Value:
    raise failure(f"{who}: no matching clause for {error_text(value)}", NO_MATCH)


@RACKET.function("#%struct-of?", STRUCT_TYPE, NATURAL, ANYTHING)
def _is_struct_of(type_: StructType, field_count: int, value: Value) -> bool:
    if field_count != len(type_.fields):
        fields = "1 field" if len(type_.fields) == 1 else f"{len(type_.fields)} fields"
        raise OperandError(f"match: {type_.name} has {fields}, but this pattern has {field_count}")
    return is_instance(type_, value)


@RACKET.function("#%struct-item", _STRUCT, NATURAL)
def _struct_item(struct: Struct, index: int) -> Value:
    return struct.items[index]


@RACKET.function("#%columns", LIST, NATURAL)
def _columns(rows_backwards: Value, count: int) -> Value:
    rows = [items_of(row) for row in reversed(items_of(rows_backwards))]
    return make_list([make_list([row[index] for row in rows]) for index in range(count)])
