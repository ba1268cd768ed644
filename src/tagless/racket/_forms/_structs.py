"""``struct`` and ``define-struct``.

``(struct posn (x y))`` defines ``struct:posn`` as the type, and makes the functions from that.
Patterns and subtypes use the same variable, so they work across the inputs of a REPL.
"""

from collections.abc import Iterator
from dataclasses import dataclass, field
from functools import partial

from ...core import DomainError, Runtime, UnsupportedFeature, Value, make_list
from ...runtime import Arity, Native
from ...syntax import List, Literal, Sexp, Word
from .._data import (
    ANYTHING,
    LIST,
    STRING,
    Contract,
    Slot,
    Struct,
    StructType,
    is_instance,
    items_of,
)
from .._expanding import RACKET, Form, distinct_keys, keyword_in

STRUCT_TYPE = Contract("struct-type?", lambda value: type(value) is StructType)
_STRUCT_TYPE_OR_FALSE = Contract("struct-type?", lambda it: it is False or type(it) is StructType)


@dataclass
class _Description:
    name: Word
    parent: Sexp | None
    constructors: list[Word]
    fields: list[Word] = field(default_factory=list)
    mutable: set[str] = field(default_factory=set)
    is_transparent: bool = False


@RACKET.rewrite("struct", defines=True)
def _struct(form: Form) -> Sexp:
    if len(form.parts) < 2:
        raise form.mistake("(struct name (field ...) option ...)")
    name, *others = form.parts
    parent = others.pop(0) if isinstance(others[0], Word) and len(others) > 1 else None
    struct = _Description(form.name_in(name), parent, [form.name_in(name)])
    return _definitions(form, struct, others)


@RACKET.rewrite("define-struct", defines=True)
def _define_struct(form: Form) -> Sexp:
    if len(form.parts) < 2:
        raise form.mistake("(define-struct name (field ...) option ...)")
    target, *others = form.parts
    parent = None
    if type(target) is List and len(target.items) == 2:
        target, parent = target.items
    name = form.name_in(target)
    struct = _Description(name, parent, [Word(f"make-{name.text}", name.span), name])
    return _definitions(form, struct, others)


def type_named(form: Form, name: Sexp) -> Word:
    """The variable for the struct type that is called ``name``."""
    word = form.name_in(name)
    variable = Word(f"struct:{word.text}", word.span)
    expander = form.expander
    if not expander.scope.binds(variable.text) and expander.meaning(variable) is None:
        raise form.mistake(f"the name of a struct, which {word.text} is not", word)
    return variable


def _definitions(form: Form, struct: _Description, parts: list[Sexp]) -> Sexp:
    fields, *options = parts
    for written in form.items_in(fields, "a list of fields"):
        _add_field(form, struct, written)
    distinct_keys(struct.fields)
    _apply_options(form, struct, iter(options))

    name = struct.name.text
    type_ = Word(f"struct:{name}", struct.name.span)
    parent = type_named(form, struct.parent) if struct.parent else form.constant(False)
    field_names = form.constant(make_list([word.text for word in struct.fields]))
    facts = [form.constant(name), parent, field_names, form.constant(struct.is_transparent)]
    definitions = [form.make("define", type_, form.make("#%struct-type", *facts))]

    def define(defined: str, maker: str, *data: str) -> None:
        value = form.make(maker, type_, *map(form.constant, data))
        definitions.append(form.make("define", Word(defined, struct.name.span), value))

    for constructor in struct.constructors:
        define(constructor.text, "#%constructor", struct.constructors[0].text)
    define(f"{name}?", "#%predicate", f"{name}?")
    for word in struct.fields:
        getter = f"{name}-{word.text}"
        define(getter, "#%getter", getter, word.text)
        if word.text in struct.mutable:
            define(f"set-{getter}!", "#%setter", f"set-{getter}!", word.text)
    return form.make("begin", *definitions)


def _add_field(form: Form, struct: _Description, written: Sexp) -> None:
    name, *options = written.items if type(written) is List and written.items else [written]
    struct.fields.append(form.name_in(name))
    for option in options:
        if keyword_in(option) != "mutable":
            raise _unsupported(form, option)
        struct.mutable.add(struct.fields[-1].text)


def _apply_options(form: Form, struct: _Description, options: Iterator[Sexp]) -> None:
    for option in options:
        keyword = keyword_in(option)
        if keyword == "transparent":
            struct.is_transparent = True
        elif keyword == "mutable":
            struct.mutable.update(word.text for word in struct.fields)
        elif keyword == "constructor-name":
            struct.constructors = [form.name_in(next(options, option))]
        elif keyword == "extra-constructor-name":
            struct.constructors.append(form.name_in(next(options, option)))
        elif keyword == "inspector" and _is_false(next(options, option)):
            struct.is_transparent = True
        elif keyword not in ("authentic", "sealed"):  # which change nothing in a correct program
            raise _unsupported(form, option)


def _is_false(sexp: Sexp) -> bool:
    return type(sexp) is Literal and sexp.value is False


def _unsupported(form: Form, option: Sexp) -> Exception:
    keyword = keyword_in(option)
    if keyword is None:
        return form.mistake("an option such as #:transparent", option)
    return UnsupportedFeature(f"the struct option #:{keyword} is not supported", option.span)


@RACKET.function("#%struct-type", STRING, _STRUCT_TYPE_OR_FALSE, LIST, ANYTHING, effect=True)
def _struct_type(
    _: Runtime, name: str, parent: StructType | bool, fields: Value, is_transparent: bool
) -> StructType:
    own = tuple(map(str, items_of(fields)))
    if isinstance(parent, StructType):
        return StructType(name, parent, parent.fields + own, is_transparent)
    return StructType(name, None, own, is_transparent)


def index_of(type_: StructType, field_name: str) -> int:
    """A subtype may repeat the name of a field, and its own comes last."""
    if field_name not in type_.fields:
        raise DomainError(f"{type_.name} has no field {field_name}")
    return len(type_.fields) - 1 - type_.fields[::-1].index(field_name)


def checked_instance(who: str, type_: StructType, value: Value) -> Struct:
    if type(value) is Struct and (value.type is type_ or value.type.is_below(type_)):
        return value
    raise Contract(f"{type_.name}?", partial(is_instance, type_)).mismatch(who, value)


@RACKET.function("#%constructor", STRUCT_TYPE, STRING)
def constructor(type_: StructType, name: str) -> Native:
    count = len(type_.fields)
    return Native(name, Arity(count, count), lambda *items: Struct(type_, list(items)))


@RACKET.function("#%predicate", STRUCT_TYPE, STRING)
def predicate(type_: StructType, name: str) -> Native:
    return Native(name, Arity(1, 1), partial(is_instance, type_))


@RACKET.function("#%getter", STRUCT_TYPE, STRING, STRING)
def getter(type_: StructType, name: str, field_name: str) -> Native:
    index = index_of(type_, field_name)
    return Native(name, Arity(1, 1), lambda it: checked_instance(name, type_, it).items[index])


@RACKET.function("#%setter", STRUCT_TYPE, STRING, STRING, effect=True)
def _setter(runtime: Runtime, type_: StructType, name: str, field_name: str) -> Native:
    index = index_of(type_, field_name)

    def set_field(struct: Value, new: Value) -> None:
        runtime.assign(Slot(checked_instance(name, type_, struct).items, index), new)

    return Native(name, Arity(2, 2), set_field)


@RACKET.function("struct?", ANYTHING, total=True)
def _is_transparent_struct(value: Value) -> bool:
    return type(value) is Struct and value.type.is_transparent


@RACKET.rewrite("struct-copy")
def _struct_copy(form: Form) -> Sexp:
    if len(form.parts) < 2:
        raise form.mistake("(struct-copy name original [field value] ...)")
    name, original, *changes = form.parts
    operands = [type_named(form, name), original]
    for change in changes:
        if type(change) is not List or len(change.items) != 2:
            raise form.mistake("[field value]", change)
        operands += [form.constant(form.name_in(change.items[0]).text), change.items[1]]
    return form.make("#%changed-struct", *operands)


@RACKET.function("#%changed-struct", STRUCT_TYPE, ANYTHING, rest=ANYTHING)
def _changed_struct(type_: StructType, original: Value, *changes: Value) -> Struct:
    items = checked_instance("struct-copy", type_, original).items[: len(type_.fields)]
    for field_name, value in zip(changes[::2], changes[1::2], strict=False):
        items[index_of(type_, str(field_name))] = value
    return Struct(type_, items)
