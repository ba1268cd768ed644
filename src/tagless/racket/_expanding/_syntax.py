"""Syntax as the forms see it: words that a rewrite brought in, and quoted data."""

from collections.abc import Callable
from typing import TypeGuard

from ...base import each
from ...core import (
    NIL,
    Box,
    EvaluationError,
    ParseError,
    Span,
    Steps,
    Symbol,
    Value,
    make_list,
    trampoline,
)
from ...syntax import Compound, Dotted, List, Literal, Sexp, Word, has_hash_prefix, shortened
from .._data import Keyword, Vector, items_of
from ._modules import Module

DATA_PREFIXES: dict[str, Callable[[Value], Value]] = {
    "#": lambda items: Vector(items_of(items), is_mutable=False),
    "#&": Box,
}
"""What each makes of the datum after it."""


class Introduced(Word):
    """A word that a rewrite wrote. It cannot capture the program's names, nor be hidden by them.

    If the same rewrite binds it, it is the variable ``key``. Otherwise ``home`` gives its meaning.
    """

    __slots__ = ("home", "key")

    def __init__(self, text: str, span: Span, home: Module, key: str) -> None:
        super().__init__(text, span)
        self.home = home
        self.key = key


def key_of(word: Word) -> str:
    """Its name as a variable."""
    return word.key if isinstance(word, Introduced) else word.text


def head_of(sexp: Sexp) -> Word | None:
    """The word that a list begins with."""
    if type(sexp) is List and sexp.items and isinstance(sexp.items[0], Word):
        return sexp.items[0]
    return None


def starts_with(sexp: Sexp, *texts: str) -> TypeGuard[List]:
    head = head_of(sexp)
    return head is not None and head.text in texts


def keyword_in(sexp: Sexp) -> str | None:
    """``"key"`` for ``#:key``."""
    return sexp.value.name if type(sexp) is Literal and type(sexp.value) is Keyword else None


def items_and_tail(sexp: Sexp) -> tuple[list[Sexp], Sexp | None]:
    """``(a b . c)`` has the tail ``c``, and a plain list has none. A word is all tail."""
    items: list[Sexp] = []
    while type(sexp) is Dotted:
        *front, sexp = sexp.items
        items += front
        if has_hash_prefix(sexp):
            return items, sexp
    return (items + sexp.items, None) if type(sexp) is List else (items, sexp)


def datum_of(sexp: Sexp) -> Value:
    """The value of ``sexp`` when it is quoted."""
    return trampoline(_datum(sexp))


def _datum(sexp: Sexp) -> Steps[Value]:
    if type(sexp) is Literal:
        return sexp.value
    if isinstance(sexp, Word):
        return Symbol(sexp.text)
    if not isinstance(sexp, Compound):
        raise ParseError(f"expected data, found {shortened(sexp.span.text)}", sexp.span)
    items = yield from each(map(_datum, sexp.items))
    head = head_of(sexp)
    if head and head.text in DATA_PREFIXES and len(items) == 2:
        try:
            return DATA_PREFIXES[head.text](items[1])
        except EvaluationError as error:
            raise ParseError(error.message, sexp.span) from None
    tail = items.pop() if type(sexp) is Dotted else NIL
    return make_list(items, tail)
