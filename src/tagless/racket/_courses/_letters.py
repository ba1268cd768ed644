"""The teaching languages' functions on strings. There a letter is a string of length one."""

from collections.abc import Callable
from functools import partial

from ...core import DomainError, Runtime, Text, Value, make_list
from ...runtime import is_code_point
from .._data import LIST, NATURAL, STRING, Contract, items_of, reserve
from ._modules import BEGINNER, DEINPROGRAMM

_LETTER = Contract("1-letter string", lambda value: isinstance(value, str) and len(value) == 1)
_CODE = Contract("code point", lambda value: type(value) is int and is_code_point(value))


@BEGINNER.function("explode", STRING)
@DEINPROGRAMM.function("string->strings-list", STRING)
def explode(text: str) -> Value:
    return make_list([Text(letter) for letter in text])


def _join(who: str, kind: Contract, runtime: Runtime, whole: Value) -> Text:
    items = items_of(whole)
    for item in items:
        kind.check(who, item)
    texts = [str(item) for item in items]
    reserve(runtime, sum(map(len, texts)))
    return Text("".join(texts))


BEGINNER.function("implode", LIST, effect=True)(partial(_join, "implode", _LETTER))
DEINPROGRAMM.function("strings-list->string", LIST, effect=True)(
    partial(_join, "strings-list->string", STRING)
)


@BEGINNER.function("string-ith", STRING, NATURAL, reads_operands=False)
def _string_ith(text: str, index: int) -> Text:
    if index >= len(text):
        raise DomainError(f"string-ith: expected an index below {len(text)}")
    return Text(text[index])


@BEGINNER.function("replicate", NATURAL, STRING, effect=True)
def _replicate(runtime: Runtime, count: int, text: str) -> Text:
    reserve(runtime, count * len(text))
    return Text(text * count if text else "")


BEGINNER.function("int->string", _CODE)(lambda code: Text(chr(code)))
BEGINNER.function("string->int", _LETTER)(ord)

# The part comes first here, and second in Racket.
BEGINNER.function("string-contains?", STRING, STRING)(lambda part, whole: part in whole)
BEGINNER.function("string-contains-ci?", STRING, STRING)(
    lambda part, whole: part.casefold() in whole.casefold()
)

_CLASSES: dict[str, Callable[[str], bool]] = {
    "alphabetic": str.isalpha,
    "numeric": str.isnumeric,
    "whitespace": str.isspace,
    "upper-case": str.isupper,
    "lower-case": str.islower,
}


def _are_all(test: Callable[[str], bool], text: str) -> bool:
    return all(map(test, text))


for _name, _test in _CLASSES.items():
    BEGINNER.function(f"string-{_name}?", STRING)(partial(_are_all, _test))
