"""Strings. They cannot be changed."""

import operator
import re
from collections.abc import Callable

from ...core import Runtime, Text, Value, make_list
from ...runtime import MADE, charge, charge_for_text
from .._data import (
    ANYTHING,
    CHAR,
    LIST,
    NATURAL,
    STRING,
    Char,
    Contract,
    is_list,
    items_of,
    reserve,
)
from .._expanding import RACKET
from ._arguments import with_keywords
from ._indices import bad_index, section
from ._numbers import chained

_TRIES_IN_A_CHARACTER = 32  # a gap may be tried at each place, but a try is quick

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


@RACKET.function("string->list", STRING)
def _characters(text: str) -> Value:
    charge(len(text), MADE)  # for the characters, beside their pairs
    return make_list([Char(letter) for letter in text])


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


@RACKET.function("string-ref", STRING, NATURAL, reads_operands=False)
def _character_at(text: str, index: int) -> Char:
    if index >= len(text):
        raise bad_index("string-ref", index, len(text), "string", text)
    return Char(text[index])


@RACKET.function("substring", STRING, NATURAL, optional=[NATURAL], reads_operands=False)
def _substring(text: str, start: int, end: int | None = None) -> Text:
    part = text[section("substring", start, end, len(text), "string", text)]
    charge_for_text(len(part))
    return Text(part)


@RACKET.function("string-append", rest=STRING, effect=True)
def joined(runtime: Runtime, *texts: str) -> Text:
    reserve(runtime, sum(map(len, texts)))
    return Text("".join(texts))


@RACKET.function("string-append*", ANYTHING, rest=ANYTHING, effect=True)
def _append_all(runtime: Runtime, *parts: Value) -> Text:
    LIST.check("apply", parts[-1])
    return joined(runtime, *_texts("string-append", [*parts[:-1], *items_of(parts[-1])]))


def _texts(who: str, values: list[Value]) -> list[str]:
    for value in values:
        STRING.check(who, value)
    return [value for value in values if isinstance(value, str)]


_STRINGS = Contract(
    "(listof string?)", lambda value: is_list(value) and all(map(STRING.accepts, items_of(value)))
)


@with_keywords(
    "string-join",
    _STRINGS,
    optional=[STRING],
    before_first=STRING,
    before_last=STRING,
    after_last=STRING,
)
def _join(
    runtime: Runtime,
    whole: Value,
    gap: str = " ",
    before_first: str = "",
    before_last: str | None = None,
    after_last: str = "",
) -> Text:
    pieces = [piece for text in _texts("string-join", items_of(whole)) for piece in (gap, text)][1:]
    if len(pieces) > 1 and before_last is not None:
        pieces[-2] = before_last
    return joined(runtime, before_first, *pieces, after_last)


def _pattern(gap: str | None, repeats: Value) -> str:
    """Without a ``gap``, any white space separates."""
    if gap is None:
        return r"\s++"
    charge(len(gap), MADE)  # for compiling it
    return f"(?:{re.escape(gap)})++" if repeats is not False and gap else re.escape(gap)


def _trimmed(
    text: str, gap: str | None, repeats: Value, left: Value = True, right: Value = True
) -> str:
    front = re.match(_pattern(gap, repeats), text) if left is not False else None
    back = (
        re.match(_pattern(gap and gap[::-1], repeats), text[::-1]) if right is not False else None
    )
    start, end = front.end() if front else 0, len(text) - (back.end() if back else 0)
    return text[start:end]


@with_keywords(
    "string-trim",
    STRING,
    optional=[STRING],
    is_left=ANYTHING,
    is_right=ANYTHING,
    is_repeat=ANYTHING,
)
def _trim(
    _: Runtime,
    text: str,
    gap: str | None = None,
    is_left: Value = True,
    is_right: Value = True,
    is_repeat: Value = False,
) -> Text:
    return Text(_trimmed(text, gap, is_repeat, is_left, is_right))


@with_keywords("string-split", STRING, optional=[STRING], is_trim=ANYTHING, is_repeat=ANYTHING)
def _split(
    _: Runtime, text: str, gap: str | None = None, is_trim: Value = True, is_repeat: Value = False
) -> Value:
    charge_for_text(len(text) * len(gap or "") // _TRIES_IN_A_CHARACTER)
    text = _trimmed(text, gap, is_repeat, is_trim, is_trim)
    return make_list([*map(Text, re.split(_pattern(gap, is_repeat), text))] if text else [])


RACKET.function("string-normalize-spaces", STRING)(lambda text: Text(" ".join(text.split())))


@with_keywords("string-replace", STRING, STRING, STRING, is_all=ANYTHING)
def _replace(runtime: Runtime, text: str, old: str, new: str, is_all: Value = True) -> Text:
    count = text.count(old) if is_all is not False else int(old in text)
    reserve(runtime, len(text) + count * (len(new) - len(old)))
    return Text(text.replace(old, new, count))


@RACKET.function("string-titlecase", STRING)
def _titlecase(text: str) -> Text:
    charge(len(text), weight=2)
    return Text(re.sub(r"[^\W\d_](?:[^\W_]|['’.:])*", lambda word: word[0].capitalize(), text))
