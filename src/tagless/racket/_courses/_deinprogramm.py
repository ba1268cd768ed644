"""DeinProgramm's languages, with their records. Signatures are accepted, and not checked."""

from functools import partial

from ...base import each
from ...core import Runtime, Steps, Symbol, Value, make_list, trampoline
from ...syntax import List, Sexp, Word
from .._data import (
    ANYTHING,
    LIST,
    STRING,
    SYMBOL,
    StructType,
    Style,
    Unique,
    failure,
    items_of,
    memory,
)
from .._expanding import RACKET, Constant, Form, Rewrite, distinct_keys, starts_with
from ._modules import ADVANCED, ADVANCED_SDP, BEGINNER, DEINPROGRAMM, DMDA, SAVED_SDP, SDP
from ._outcomes import warn
from ._printers import Explicit, Quasiquoting, Records, RecordsWithDecimals, prints_with, starts_by


class _Constructors(dict[StructType, str]):
    """The name of each record type's constructor, which DMdA prints."""


def _start_dmda(runtime: Runtime) -> None:
    memory(runtime, Style).printer = partial(Quasiquoting, memory(runtime, _Constructors))


prints_with(DEINPROGRAMM, Records)
prints_with(ADVANCED_SDP, RecordsWithDecimals)
prints_with(SDP, Explicit)
prints_with(SAVED_SDP, Explicit)
starts_by(DMDA, _start_dmda)


@DEINPROGRAMM.function("#%record-type", STRING, STRING, LIST, effect=True)
def _record_type(runtime: Runtime, name: str, constructor: str, selectors: Value) -> StructType:
    type_ = StructType(name, None, tuple(map(str, items_of(selectors))), is_transparent=True)
    memory(runtime, _Constructors)[type_] = constructor
    return type_


@DEINPROGRAMM.rewrite("#%record", defines=True)
def _record(form: Form) -> Sexp:
    """A field is its selector, or ``(selector mutator)``.

    The type is called after the constructor, since a pattern of ``match`` is too.
    """
    name, constructor = map(form.name_in, form.parts[:2])
    predicates, written = (form.items_in(part, "a list") for part in form.parts[2:])
    fields = [field.items if type(field) is List else [field] for field in written]
    for field, whole in zip(fields, written, strict=True):
        if len(field) not in (1, 2):
            raise form.mistake("a selector, or (selector mutator)", whole)
    selectors = [form.name_in(field[0]) for field in fields]
    distinct_keys(selectors)
    type_ = Word(f"struct:{constructor.text}", constructor.span)

    def function(defined: Sexp, maker: str, *selector: str) -> Sexp:
        facts = map(form.constant, (form.name_in(defined).text, *selector))
        return form.make("define", defined, form.make(maker, type_, *facts))

    facts = [name.text, constructor.text, make_list([word.text for word in selectors])]
    made = form.make(form.word("#%record-type", DEINPROGRAMM), *map(form.constant, facts))
    definitions = [form.make("define", type_, made), function(constructor, "#%constructor")]
    definitions += [function(predicate, "#%predicate") for predicate in predicates]
    for selector, (_, *mutators) in zip(selectors, fields, strict=True):
        definitions.append(function(selector, "#%getter", selector.text))
        definitions += [function(mutator, "#%setter", selector.text) for mutator in mutators]
    return form.make("begin", *definitions)


@DEINPROGRAMM.function("#%singleton", SYMBOL)
def _singleton(name: Symbol) -> Unique:
    return Unique(f"singleton:{name.name}")


def _declaration(form: Form) -> Sexp:
    if len(form.parts) != 2:
        raise form.mistake("(: name signature)")
    form.name_in(form.parts[0])
    return form.make("begin")


for _module in (DEINPROGRAMM, BEGINNER):
    _module.add(":", Rewrite(_declaration, defines=True, is_of_modules=True))
DEINPROGRAMM.add("#%a-signature", Constant(Unique("signature")))


@DEINPROGRAMM.rewrite("check-property")
@ADVANCED.rewrite("check-property")
def _check_property(form: Form) -> Sexp:
    warn("this property is not checked: `check-property` is not supported", form.span)
    return form.constant(None)


def _pattern(form: Form, written: Sexp) -> Steps[Sexp]:
    """Racket's pattern for one of DeinProgramm's."""
    if isinstance(written, Word):
        if written.text == "empty":  # which a beginner's program may define for itself
            return form.make("==", written)
        return form.word("_") if written.text == "..." else written
    if type(written) is not List or not written.items or starts_with(written, "quote"):
        return written
    head = form.name_in(written.items[0])
    parts = yield from each(_pattern(form, part) for part in written.items[1:])
    if form.expander.scope.binds(f"struct:{head.text}"):  # even one that is called `cons`
        parts = [head, form.group(*parts)]
        head = form.word("struct")
    elif head.text == "make-pair":
        head = form.word("cons")
    return List([head, *parts], written.span)


@DEINPROGRAMM.rewrite("match")
def _match(form: Form) -> Sexp:
    clauses = []
    for clause in form.parts[1:]:
        items = form.items_in(clause, "(pattern answer)")
        patterns = [trampoline(_pattern(form, pattern)) for pattern in items[:1]]
        clauses.append(List([*patterns, *items[1:]], clause.span))
    return form.make("match", *form.parts[:1], *clauses)


@DEINPROGRAMM.function("violation", STRING)
def _violation(message: str) -> Value:
    raise failure(message)


DEINPROGRAMM.add("make-pair", RACKET.words["cons"])
DEINPROGRAMM.add("write-newline", RACKET.words["newline"])
DEINPROGRAMM.function("write-string", STRING, effect=True)(
    lambda runtime, text: runtime.write(text)
)
DEINPROGRAMM.function("true?", ANYTHING, total=True)(lambda value: value is True)
