"""How strings and symbols are spelt, so that the reader gives them back."""

import re
import sys
import unicodedata

STRING_ESCAPES = {
    "a": "\a",
    "b": "\b",
    "t": "\t",
    "n": "\n",
    "v": "\v",
    "f": "\f",
    "r": "\r",
    "e": "\x1b",
    '"': '"',
    "\\": "\\",
}
"""What each character stands for after a backslash."""

NUMERAL = re.compile(
    r"[+-]?([0-9]+/[0-9]+|[0-9]+\.?[0-9]*|\.[0-9]+)([edf][+-]?[0-9]+)?|[+-](inf|nan)\.[0f]", re.I
)

_SURROGATES = range(0xD800, 0xE000)
_ESCAPED = {character: "\\" + letter for letter, character in STRING_ESCAPES.items()}
_DELIMITER = re.compile(r"""[\s()\[\]{}",'`;|\\]""")
_NEEDS_BARS = re.compile(rf"{_DELIMITER.pattern}|^#(?!%)|^\.?$")


def is_code_point(code: int) -> bool:
    return 0 <= code <= sys.maxunicode and code not in _SURROGATES


def escaped(character: str) -> str:
    if character in _ESCAPED:
        return _ESCAPED[character]
    category = unicodedata.category(character)
    is_control = category.startswith("C")
    breaks_the_line = category in ("Zl", "Zp")
    if not is_control and not breaks_the_line:
        return character
    code = ord(character)
    return f"\\u{code:04X}" if code <= 0xFFFF else f"\\U{code:08X}"


def string_text(text: str) -> str:
    return '"' + "".join(map(escaped, text)) + '"'


def barred(name: str) -> str:
    """A name that the reader takes letter for letter."""
    if "|" in name:
        return re.sub(rf"{_DELIMITER.pattern}|^#|[^\x00-\x7f]", r"\\\g<0>", name)
    return f"|{name}|"


def symbol_text(name: str) -> str:
    return barred(name) if _NEEDS_BARS.search(name) or NUMERAL.fullmatch(name) else name
