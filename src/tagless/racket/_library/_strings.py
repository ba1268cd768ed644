"""Strings. They cannot be changed."""

import operator
from collections.abc import Callable

from ...core import Runtime, Text, Value, make_list
from .._data import (
    ANYTHING,
    CHAR,
    NATURAL,
    STRING,
    Char,
    Contract,
    is_list,
    items_of,
    reserve,
)
from .._expanding import RACKET
from ._indices import bad_index, section
from ._numbers import chained

COMPARISONS = {
    "=": operator.eq,
    "<": operator.lt,
    "<=": operator.le,
    ">": operator.gt,
    ">=": operator.ge,
}


def comparing(holds: Callable[[str, str], bool], key: Callable[..., str]) -> Callable[..., bool]:
    return chained(lambda left, right: holds(key(left), key(right)))


for _sign, _holds in COMPARISONS.items():
    RACKET.function(f"string{_sign}?", STRING, rest=STRING)(chained(_holds))
    RACKET.function(f"string-ci{_sign}?", STRING, rest=STRING)(comparing(_holds, str.casefold))

RACKET.function("string?", ANYTHING, total=True)(STRING.accepts)
RACKET.function("non-empty-string?", ANYTHING, total=True)(lambda x: STRING.accepts(x) and x != "")
RACKET.function("string-length", STRING)(len)
RACKET.function("string-copy", STRING)(Text)
RACKET.function("string->immutable-string", STRING)(lambda text: text)
RACKET.function("string-upcase", STRING)(lambda text: Text(text.upper()))
RACKET.function("string-downcase", STRING)(lambda text: Text(text.lower()))
RACKET.function("string-foldcase", STRING)(lambda text: Text(text.casefold()))
RACKET.function("string-contains?", STRING, STRING)(operator.contains)
RACKET.function("string-prefix?", STRING, STRING)(str.startswith)
RACKET.function("string-suffix?", STRING, STRING)(str.endswith)
RACKET.function("string->list", STRING)(lambda text: make_list([Char(it) for it in text]))


@RACKET.function("string", rest=CHAR)
def _of_characters(*characters: Value) -> Text:
    return Text("".join(map(operator.attrgetter("letter"), characters)))


_CHARACTERS = Contract(
    "(listof char?)", lambda value: is_list(value) and all(map(CHAR.accepts, items_of(value)))
)
RACKET.function("list->string", _CHARACTERS)(lambda whole: _of_characters(*items_of(whole)))


@RACKET.function("make-string", NATURAL, optional=[CHAR], effect=True)
def _make(runtime: Runtime, length: int, character: Char | None = None) -> Text:
    reserve(runtime, length)
    return Text((character.letter if character else "\0") * length)


@RACKET.function("string-ref", STRING, NATURAL)
def _character_at(text: str, index: int) -> Char:
    if index >= len(text):
        raise bad_index("string-ref", index, len(text), "string", text)
    return Char(text[index])


@RACKET.function("substring", STRING, NATURAL, optional=[NATURAL])
def _substring(text: str, start: int, end: int | None = None) -> Text:
    return Text(text[section("substring", start, end, len(text), "string", text)])


@RACKET.function("string-append", rest=STRING, effect=True)
def joined(runtime: Runtime, *texts: str) -> Text:
    reserve(runtime, sum(map(len, texts)))
    return Text("".join(texts))
