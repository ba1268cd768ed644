"""Types with variants: PLAI's ``define-type`` and ``type-case``, and EOPL's forms for the same.

Each variant is a struct, whose parent stands for the type.
"""

from collections.abc import Callable, Iterator
from typing import NamedTuple
from weakref import WeakKeyDictionary

from ...core import OperandError, ParseError, Runtime, Value, make_list
from ...syntax import Sexp, Word
from .._data import (
    ANYTHING,
    STRING,
    Mode,
    Struct,
    StructType,
    error_text,
    is_instance,
    text_of,
    violation,
)
from .._expanding import RACKET, Expander, Form, distinct_keys, keyword_in
from .._forms import STRUCT_TYPE
from ._modules import EOPL, PLAI_TYPES

_VARIANT = "[variant (field predicate) ...]"
_CLAUSE = "[variant (field ...) body]"


class _Field(NamedTuple):
    name: Word
    contract: Sexp


class _Variant(NamedTuple):
    name: Word
    fields: list[_Field]


class _Type(NamedTuple):
    name: Word
    field_counts: dict[str, int]
    """For each variant."""


_TYPES: WeakKeyDictionary[Expander, dict[str, list[_Type]]] = WeakKeyDictionary()
"""Those of each program that is being read. At a prompt, a name may be defined again."""


def _variant(form: Form, written: Sexp) -> _Variant:
    if not (items := form.items_in(written, _VARIANT)):
        raise form.mistake(_VARIANT, written)
    fields = []
    for field in items[1:]:
        parts = form.items_in(field, "(field predicate)")
        if len(parts) != 2:
            raise form.mistake("(field predicate)", field)
        fields.append(_Field(form.name_in(parts[0]), parts[1]))
    distinct_keys(field.name for field in fields)
    return _Variant(form.name_in(items[0]), fields)


def _define(form: Form, name: str, place: Word, value: Sexp) -> Sexp:
    return form.make("define", Word(name, place.span), value)


def _variable(prefix: str, name: Word) -> Word:
    return Word(f"{prefix}:{name.text}", name.span)


def _made(form: Form, maker: str, type_: Word, *facts: str) -> Sexp:
    return form.make(maker, type_, *map(form.constant, facts))


def _types(form: Form, name: Word, test: str, variants: list[_Variant]) -> Iterator[Sexp]:
    """The definitions of the struct types, and of the predicate for them all."""
    distinct_keys(variant.name for variant in variants)
    counts = {variant.name.text: len(variant.fields) for variant in variants}
    _TYPES.setdefault(form.expander, {}).setdefault(name.text, []).append(_Type(name, counts))

    def struct_type(variable: Word, text: str, parent: Sexp, fields: list[_Field]) -> Sexp:
        names = form.constant(make_list([field.name.text for field in fields]))
        facts = [form.constant(text), parent, names, form.constant(True)]
        return form.make("define", variable, form.make("#%struct-type", *facts))

    whole = _variable("type", name)
    yield struct_type(whole, name.text, form.constant(False), [])
    yield _define(form, test, name, _made(form, "#%predicate", whole, test))
    for variant in variants:
        yield struct_type(
            _variable("struct", variant.name), variant.name.text, whole, variant.fields
        )


Complaint = Callable[[_Variant, _Field, Sexp], Sexp]


def _checked(form: Form, variant: _Variant, field: _Field, value: Sexp, fail: Complaint) -> Sexp:
    holds = form.make(form.word("#%holds?", PLAI_TYPES), field.contract, value)
    if isinstance(field.contract, Word):  # nearly always, and then this is quicker
        holds = form.group(field.contract, value)
    holds.span = field.contract.span
    return form.make("if", holds, value, fail(variant, field, value))


def _constructor(form: Form, name: str, variant: _Variant, fail: Complaint) -> Sexp:
    """Its predicates are looked up at each call, since they may be defined later."""
    parameters = [form.fresh(field.name.text) for field in variant.fields]
    pairs = zip(variant.fields, parameters, strict=True)
    items = [_checked(form, variant, field, parameter, fail) for field, parameter in pairs]
    made = form.make("#%variant", _variable("struct", variant.name), *items)
    return _define(form, name, variant.name, form.make("lambda", form.group(*parameters), made))


@PLAI_TYPES.rewrite("define-type", defines=True)
def _define_type(form: Form) -> Sexp:
    parts = [part for part in form.parts if keyword_in(part) != "immutable"]
    if len(parts) < 2:
        raise form.mistake(f"(define-type name {_VARIANT} ...)")
    name, variants = form.name_in(parts[0]), [_variant(form, part) for part in parts[1:]]

    def fail(variant: _Variant, field: _Field, value: Sexp) -> Sexp:
        texts = (variant.name.text, " ".join(field.contract.span.text.split()))
        call = form.make("#%broken-contract", *map(form.constant, texts), value)
        call.span = field.contract.span
        return call

    def functions(variant: _Variant) -> Iterator[Sexp]:
        text, type_ = variant.name.text, _variable("struct", variant.name)
        yield _constructor(form, text, variant, fail)
        yield _define(form, f"make-{text}", variant.name, variant.name)
        yield _define(form, f"{text}?", variant.name, _made(form, "#%predicate", type_, f"{text}?"))
        for field in variant.fields:
            getter = f"{text}-{field.name.text}"
            yield _define(
                form, getter, field.name, _made(form, "#%getter", type_, getter, field.name.text)
            )
            if len(parts) == len(form.parts):
                setter = _made(form, "#%setter", type_, f"set-{getter}!", field.name.text)
                yield _define(form, f"set-{getter}!", field.name, setter)

    definitions = [*_types(form, name, f"{name.text}?", variants)]
    return form.make("begin", *definitions, *(it for each in variants for it in functions(each)))


@EOPL.rewrite("define-datatype", defines=True)
def _define_datatype(form: Form) -> Sexp:
    if len(form.parts) < 3:
        raise form.mistake(f"(define-datatype name predicate {_VARIANT} ...)")
    name, test = map(form.name_in, form.parts[:2])
    variants = [_variant(form, part) for part in form.parts[2:]]

    def fail(variant: _Variant, field: _Field, value: Sexp) -> Sexp:
        texts = map(form.constant, (variant.name.text, field.name.text))
        call = form.make("#%bad-field", *texts, value)
        call.span = field.contract.span
        return call

    constructors = [_constructor(form, each.name.text, each, fail) for each in variants]
    return form.make("begin", *_types(form, name, test.text, variants), *constructors)


def _known_type(form: Form, name: Word) -> _Type | None:
    """``None`` for one that an earlier input of the REPL has defined."""
    types = _TYPES.get(form.expander, {}).get(name.text, [])
    if not types and not form.expander.scope.binds(_variable("type", name).text):
        raise form.mistake(f"the name of a type, which {name.text} is not", name)
    earlier = [each for each in types if each.name.span.start < name.span.start]
    return earlier[-1] if earlier else next(iter(types), None)


class _Clause(NamedTuple):
    variant: Word
    names: list[Word]
    body: list[Sexp]


def _clause(form: Form, written: Sexp) -> _Clause:
    items = form.items_in(written, _CLAUSE)
    if len(items) < 3:
        raise form.mistake(_CLAUSE, written)
    names = [form.name_in(name) for name in form.items_in(items[1], "a list of names")]
    return _Clause(form.name_in(items[0]), names, items[2:])


def _check_clauses(form: Form, type_: _Type, clauses: list[_Clause], has_else: bool) -> None:
    who = form.head.text
    missing = dict(type_.field_counts)
    for variant, names, _ in clauses:
        if variant.text not in type_.field_counts:
            message = f"{variant.text} is not a variant of {type_.name.text}"
            raise ParseError(f"{who}: {message}", variant.span)
        if variant.text not in missing:
            raise ParseError(f"{who}: there is a case for {variant.text} already", variant.span)
        if (count := missing.pop(variant.text)) != len(names):
            message = f"this case names {len(names)} of the fields, but {variant.text} has {count}"
            raise ParseError(f"{who}: {message}", variant.span)
    if missing and not has_else:
        raise ParseError(
            f"{who}: there is no case for {', '.join(missing)}, and no else", form.span
        )
    if has_else and not missing and who == "type-case":
        message = "the else is unreachable, since each variant has a case"
        raise ParseError(f"{who}: {message}", form.parts[-1].span)


@PLAI_TYPES.rewrite("type-case")
@EOPL.rewrite("cases")
def _type_case(form: Form) -> Sexp:
    if len(form.parts) < 3:
        raise form.mistake(f"a type, a value and {_CLAUSE} ...")
    name, value, *written = form.parts
    name = form.name_in(name)
    last = form.items_in(written[-1], _CLAUSE)
    has_else = len(last) > 1 and form.expander.is_word(last[0], "else")
    clauses = [_clause(form, each) for each in (written[:-1] if has_else else written)]
    if type_ := _known_type(form, name):
        _check_clauses(form, type_, clauses, has_else)

    subject, who = form.fresh("subject"), form.constant(form.head.text)
    if has_else:
        result = form.make("let", form.group(), *last[1:])
    else:
        result = form.make("#%no-match", who, subject)
    for variant, names, body in reversed(clauses):
        fields = [
            form.group(field, form.make("#%struct-item", subject, form.constant(index)))
            for index, field in enumerate(names)
            if field.text != "_"
        ]
        fits = form.make(
            "#%struct-of?", _variable("struct", variant), form.constant(len(names)), subject
        )
        result = form.make("if", fits, form.make("let", form.group(*fields), *body), result)
    checked = form.make("#%of-type", who, _variable("type", name), value)
    return form.make("let", form.group(form.group(subject, checked)), result)


@RACKET.function("#%variant", STRUCT_TYPE, rest=ANYTHING, effect=True)
def _new_variant(_: Runtime, type_: StructType, *items: Value) -> Struct:
    return Struct(type_, list(items))


@RACKET.function("#%of-type", STRING, STRUCT_TYPE, ANYTHING)
def _of_type(who: str, type_: StructType, value: Value) -> Value:
    if not is_instance(type_, value):
        message = f"expected a value from type {type_.name}, got: {error_text(value)}"
        raise OperandError(f"{who}: {message}")
    return value


@RACKET.function("#%broken-contract", STRING, STRING, ANYTHING)
def _broken_contract(variant: str, contract: str, value: Value) -> Value:
    raise violation(variant, contract, value)


@RACKET.function("#%bad-field", STRING, STRING, ANYTHING, effect=True)
def _bad_field(runtime: Runtime, variant: str, field: str, value: Value) -> Value:
    shown = text_of(runtime, value, Mode.WRITE)
    raise OperandError(f"{variant}: bad value for {field} field: {shown}")
