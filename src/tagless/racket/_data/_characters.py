"""How characters are spelt."""

import re
import unicodedata

from ...runtime import is_code_point
from ._values import Char

_NAMES = {
    "\0": "nul",
    "\b": "backspace",
    "\t": "tab",
    "\n": "newline",
    "\v": "vtab",
    "\f": "page",
    "\r": "return",
    " ": "space",
    "\x7f": "rubout",
}
_BY_NAME = {name: letter for letter, name in _NAMES.items()}
_BY_NAME |= {"null": "\0", "linefeed": "\n", "delete": "\x7f"}
_CODE = re.compile(r"[uU](?P<hexadecimal>[0-9a-fA-F]{1,8})|(?P<octal>[0-3][0-7]{2})")


def read_character(spelling: str) -> Char | None:
    """The character that ``spelling`` stands for after ``#\\``."""
    if len(spelling) == 1:
        return Char(spelling)
    if spelling.lower() in _BY_NAME:
        return Char(_BY_NAME[spelling.lower()])
    if found := _CODE.fullmatch(spelling):
        code = int(found["octal"], 8) if found["octal"] else int(found["hexadecimal"], 16)
        return Char(chr(code)) if is_code_point(code) else None
    return None


def character_text(character: Char) -> str:
    letter = character.letter
    if letter in _NAMES:
        return f"#\\{_NAMES[letter]}"
    if not unicodedata.category(letter).startswith(("C", "Z")):
        return f"#\\{letter}"
    code = ord(letter)
    return f"#\\u{code:04X}" if code <= 0xFFFF else f"#\\U{code:08X}"
