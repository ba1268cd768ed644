"""Arguments that are neither subterms nor names: quoted data and types, read and written."""

from enum import Enum
from fractions import Fraction
from typing import Literal as OneOf
from typing import get_args, get_origin

from ...base import each
from ...core import NIL, Pair, Steps, Symbol, Type, Value, trampoline, write
from ...runtime import exact, make_list, split_list
from .._shared import Compound, Document, Dotted, Group, List, Literal, Sexp, Word, expected
from ._tokens import name_text

_TYPE_OPERATORS = {"->": "->", "*": "*", "+": "either"}
"""The name of the type that each sign makes. They group to the right."""
_DESCRIPTIONS: dict[object, str] = {
    int: "an integer",
    str: "a string",
    bool: "a boolean",
    Fraction: "a number",
}


def datum_of(sexp: Sexp) -> Value:
    """The value of ``sexp`` when it is quoted."""
    return trampoline(_datum(sexp))


def _datum(sexp: Sexp) -> Steps[Value]:
    if type(sexp) is Literal:
        return sexp.value
    if type(sexp) is Word:
        return Symbol(sexp.text)
    if not isinstance(sexp, Compound):
        raise expected("data", sexp)
    items = yield from each(map(_datum, sexp.items))
    tail = items.pop() if type(sexp) is Dotted else NIL
    return make_list(items, tail)


def _type(sexp: Sexp) -> Steps[Type]:
    """``int``, ``'a``, ``(list int)``, ``(-> int int bool)``, or ``(int -> bool)``."""
    if type(sexp) is Word and sexp.text.isidentifier():
        return Type(sexp.text)
    if type(sexp) is not List or not sexp.items:
        raise expected("a type", sexp)
    name, operands = _constructor_and_operands(sexp.items)
    if name == "quote" and len(operands) == 1 and _text_of(operands[0]).isidentifier():
        return Type("'" + _text_of(operands[0]))
    if name.isidentifier():
        arguments = yield from each(map(_type, operands))
        return Type(name, *arguments)
    if name not in _TYPE_OPERATORS or len(operands) < 2:
        raise expected("a type", sexp)
    *others, result = yield from each(map(_type, operands))
    for other in reversed(others):
        result = Type(_TYPE_OPERATORS[name], other, result)
    return result


def _constructor_and_operands(items: list[Sexp]) -> tuple[str, list[Sexp]]:
    """The constructor comes first, unless it is a sign between all the operands."""
    signs = {_text_of(item) for item in items[1::2]}
    if len(items) % 2 == 1 and len(signs) == 1 and signs <= _TYPE_OPERATORS.keys():
        return signs.pop(), items[::2]
    return _text_of(items[0]), items[1:]


def _text_of(sexp: Sexp) -> str:
    return sexp.text if type(sexp) is Word else ""


def data_of(sexp: Sexp, annotation: object) -> object:
    """The argument for a parameter with this annotation."""
    if annotation is Type:
        return trampoline(_type(sexp))
    value = datum_of(sexp)
    written = value.name if isinstance(value, Symbol) else value
    if options := _options_of(annotation):
        for spelling, option in options:
            if type(spelling) is type(written) and spelling == written:
                return option
        raise expected("one of " + ", ".join(str(spelling) for spelling, _ in options), sexp)
    if annotation not in _DESCRIPTIONS:
        return value
    if type(written) is annotation:
        return written
    if annotation is Fraction and isinstance(value, int | Fraction) and type(value) is not bool:
        return Fraction(value)
    raise expected(_DESCRIPTIONS[annotation], sexp)


def _options_of(annotation: object) -> list[tuple[object, object]]:
    """For an ``Enum`` or a ``Literal``: how each of its values is written, and that value."""
    if isinstance(annotation, type) and issubclass(annotation, Enum):
        return list(annotation.__members__.items())
    options = get_args(annotation) if get_origin(annotation) is OneOf else ()
    return [(option.name if isinstance(option, Enum) else option, option) for option in options]


def data_document(data: object) -> Document:
    """What `data_of` reads as ``data``."""
    return trampoline(_document(data))


def _document(data: object) -> Steps[Document]:
    if type(data) is Pair:
        items, tail = split_list(data)
        documents = yield from each(map(_document, items))
        if tail is not NIL:
            documents += [".", (yield _document(tail))]
        return Group(documents, keep=len(documents), indent=1)
    if type(data) is Type:
        arguments = yield from each(map(_document, data.arguments))
        return Group([data.name, *arguments]) if arguments else data.name
    if isinstance(data, Symbol | Enum):
        return name_text(data.name)
    return write(exact(data) if isinstance(data, Fraction) else data)
