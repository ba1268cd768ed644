"""Arguments that are not subterms: names, quoted data and types."""

from enum import Enum
from fractions import Fraction
from typing import Any, Literal, get_args, get_origin

from ..base import each
from ..core import NIL, ParseError, Steps, Symbol, Type, Value, trampoline
from ..runtime import make_list
from ._sexp import DOTTED, LIST, LITERAL, SYMBOL, Sexp


def name_of(sexp: Sexp) -> str:
    if sexp.kind is not SYMBOL:
        raise ParseError(f"expected a name, found {sexp.span.text[:40]}", sexp.span)
    name: str = sexp.value
    return name


def datum_of(sexp: Sexp) -> Value:
    def convert(sexp: Sexp) -> Steps[Value]:
        if sexp.kind is LITERAL:
            return sexp.value
        if sexp.kind is SYMBOL:
            return Symbol(sexp.value)
        items = yield from each(map(convert, sexp.value))
        return make_list(items[:-1], items[-1]) if sexp.kind is DOTTED else make_list(items, NIL)

    return trampoline(convert(sexp))


def type_of(sexp: Sexp) -> Type:
    """``int``, ``'a``, ``(list int)``, ``(-> int int bool)``, or ``(int -> bool)``."""

    def convert(sexp: Sexp) -> Steps[Type]:
        if sexp.kind is SYMBOL and sexp.value.isidentifier():
            return Type(sexp.value)
        items: list[Sexp] = sexp.value if sexp.kind is LIST else []
        words = [item.value if item.kind is SYMBOL else None for item in items]
        if len(items) == 2 and words[0] == "quote" and (words[1] or "").isidentifier():
            return Type(f"'{words[1]}")
        if len(items) >= 3 and len(items) % 2 and set(words[1::2]) in ({"->"}, {"*"}, {"+"}):
            name, operands = words[1], items[::2]
        else:
            name, operands = (words[0], items[1:]) if items else (None, [])
        if not name or not (len(operands) > 1 if name in ("->", "*", "+") else name.isidentifier()):
            raise ParseError(f"expected a type, found {sexp.span.text[:40]}", sexp.span)
        arguments: list[Type] = yield from each(map(convert, operands))
        while name in ("->", "*", "+") and len(arguments) > 1:
            arguments[-2:] = [Type("either" if name == "+" else name, *arguments[-2:])]
        return arguments[0] if name in ("->", "*", "+") else Type(name, *arguments)

    return trampoline(convert(sexp))


def options_of(wanted: Any) -> list[tuple[object, object]]:
    """For an ``Enum`` or a ``Literal``: how each of its values is written, and that value."""
    if isinstance(wanted, type) and issubclass(wanted, Enum):
        return list(wanted.__members__.items())
    options = get_args(wanted) if get_origin(wanted) is Literal else ()
    return [(option.name if isinstance(option, Enum) else option, option) for option in options]


def data_of(sexp: Sexp, wanted: Any) -> object:
    """An argument whose parameter is annotated with ``wanted``."""
    if wanted is Type:
        return type_of(sexp)
    value = datum_of(sexp)
    if options := options_of(wanted):
        written = value.name if isinstance(value, Symbol) else value
        for word, option in options:
            if type(word) is type(written) and word == written:
                return option
        listed = ", ".join(str(word) for word, _ in options)
        raise ParseError(f"expected one of {listed}, found {sexp.span.text[:40]}", sexp.span)
    if wanted is str and isinstance(value, Symbol):
        return value.name
    kinds = {int: "an integer", str: "a string", bool: "a boolean", Fraction: "a number"}
    if wanted in kinds and type(value) is not wanted:
        if wanted is Fraction and type(value) is not bool and isinstance(value, int | Fraction):
            return Fraction(value)
        raise ParseError(f"expected {kinds[wanted]}, found {sexp.span.text[:40]}", sexp.span)
    return value
