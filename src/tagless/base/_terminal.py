"""Text that is safe to show on a terminal."""

import re

_CONTROLS = r"\x00-\x1f\x7f-\x9f\u2028\u2029"
_CHANGES_OF_DIRECTION = r"\u061c\u200e\u200f\u202a-\u202e\u2066-\u2069"


def visible(text: str, keep: str = "\n\t") -> str:
    """``text``, with an escape for each character that a terminal would obey and not show."""

    def escape(found: re.Match[str]) -> str:
        character = found.group()
        return character if character in keep else f"\\u{ord(character):04X}"

    if text.isprintable():
        return text
    return re.sub(f"[{_CONTROLS}{_CHANGES_OF_DIRECTION}]", escape, text)
