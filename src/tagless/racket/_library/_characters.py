"""Characters."""

import operator
import unicodedata
from collections.abc import Callable

from ...runtime import is_code_point
from .._data import ANYTHING, CHAR, Char, Contract
from .._expanding import RACKET
from ._strings import COMPARISONS, comparing

_CODE_POINT = Contract(
    "valid-unicode-scalar-value?", lambda value: type(value) is int and is_code_point(value)
)

RACKET.function("char?", ANYTHING, total=True)(CHAR.accepts)
RACKET.function("char->integer", CHAR)(lambda character: ord(character.letter))
RACKET.function("integer->char", _CODE_POINT)(lambda code: Char(chr(code)))


def _converting(convert: Callable[[str], str]) -> Callable[[Char], Char]:
    """A character that would become two, as ß does, stays as it is."""
    return lambda old: Char(new) if len(new := convert(old.letter)) == 1 else old


RACKET.function("char-upcase", CHAR)(_converting(str.upper))
RACKET.function("char-downcase", CHAR)(_converting(str.lower))
RACKET.function("char-foldcase", CHAR)(_converting(str.casefold))

for _sign, _holds in COMPARISONS.items():
    RACKET.function(f"char{_sign}?", CHAR, rest=CHAR)(
        comparing(_holds, operator.attrgetter("letter"))
    )
    RACKET.function(f"char-ci{_sign}?", CHAR, rest=CHAR)(
        comparing(_holds, lambda character: character.letter.casefold())
    )


def _in_category(*starts: str) -> Callable[[str], bool]:
    return lambda letter: unicodedata.category(letter).startswith(starts)


_CLASSES: dict[str, Callable[[str], bool]] = {
    "alphabetic": _in_category("L", "Nl"),
    "numeric": str.isnumeric,
    "whitespace": lambda letter: letter.isspace() and not "\x1c" <= letter <= "\x1f",
    "upper-case": str.isupper,
    "lower-case": str.islower,
    "punctuation": _in_category("P"),
    "symbolic": _in_category("S"),
    "graphic": _in_category("L", "M", "N", "P", "S"),
    "blank": lambda letter: letter == "\t" or unicodedata.category(letter) == "Zs",
    "iso-control": _in_category("Cc"),
}
for _name, _test in _CLASSES.items():
    RACKET.function(f"char-{_name}?", CHAR)(lambda character, test=_test: test(character.letter))
