"""The kinds of token that a feature can declare, and those that it gets unasked."""

import re
from collections.abc import Callable, Mapping
from dataclasses import KW_ONLY, dataclass
from decimal import Decimal
from typing import Any

from ...runtime import number_text, parse_integer

_USUAL_ESCAPES = {"n": "\n", "t": "\t", "r": "\r"}


@dataclass(frozen=True)
class Token:
    r"""A kind of literal or name: what messages call it, and a regular expression for it.

    ``read`` gives the value of a text, or raises `ValueError` with what is wrong. ``write`` gives
    the text of a value. Pass a token to `notation` under the name of a parameter. Among the items
    of `notations`, a token with ``default_for`` serves every parameter of that type.

    >>> hexadecimal = Token("a number", r"0x[0-9a-f]+", read=lambda text: int(text, 16), write=hex)
    >>> hexadecimal.read("0xff")
    255
    """

    description: str
    """With its article, such as ``"a number"``."""
    pattern: str
    """The longest match wins, and a keyword wins a tie."""
    read: Callable[[str], object] = str
    """From a text that matches the pattern to the argument of a form."""
    write: Callable[[Any], str] = str  # it takes whatever `read` gives
    """The other way."""
    _: KW_ONLY
    default_for: type | None = None
    """Such as `str`, for the names of a language."""
    unfinished: str | None = None
    """A pattern for a token that has begun and lacks its end, such as a string with one quote."""

    def __post_init__(self) -> None:
        try:
            matches_nothing = re.match(self.pattern, "")
            re.compile(self.unfinished or "")
        except re.error as error:
            raise ValueError(f"the pattern of {self.description} is wrong: {error}") from None
        if matches_nothing:
            raise ValueError(f"the pattern of {self.description} matches the empty text")

    @staticmethod
    def string(
        quote: str = '"', *, escapes: bool | Mapping[str, str] = True, multiline: bool = False
    ) -> "Token":
        r"""Text between two quotes.

        ``escapes`` gives the meaning of each character after a backslash: ``n``, ``t`` and ``r``
        by default. The quote and the backslash stand for themselves. With ``False``, a backslash
        is a character like any other.

        >>> Token.string().read(r'"a\"b"')
        'a"b'
        """
        if not quote:
            raise ValueError("a string needs a quote")
        mark = re.escape(quote)
        character = r"[\s\S]" if multiline else r"[^\n]"
        table: dict[str, str] = {}
        if escapes is not False:
            table = {"\\": "\\", quote[0]: quote[0]}
            table |= _USUAL_ESCAPES if escapes is True else escapes
            character = rf"\\?+{character}"
        opening = rf"{mark}(?:(?!{mark}){character})*+"
        quoting = _Quoting(quote, tuple(table.items()))
        return Token("a string", opening + mark, quoting.read, quoting.write, unfinished=opening)


@dataclass(frozen=True)
class _Quoting:
    quote: str
    escapes: tuple[tuple[str, str], ...]

    def read(self, text: str) -> str:
        inside = text[len(self.quote) : -len(self.quote)]
        meanings = dict(self.escapes)

        def meaning(escape: re.Match[str]) -> str:
            if escape[1] not in meanings:
                raise ValueError(f"a string cannot have the escape \\{escape[1].strip()}")
            return meanings[escape[1]]

        return re.sub(r"\\([\s\S])", meaning, inside) if meanings else inside

    def write(self, value: str) -> str:
        escaped = {meaning: "\\" + letter for letter, meaning in reversed(self.escapes)}
        return self.quote + "".join(escaped.get(each, each) for each in value) + self.quote


@dataclass(frozen=True)
class Comment:
    """An item of `notations`: text to pass over, from ``opener`` to ``closer`` or the line's end.

    ``Comment("//")``, ``Comment("/*", "*/")`` and ``Comment("(*", "*)", nested=True)`` are typical.
    """

    opener: str
    """What it begins with."""
    closer: str | None = None
    """What it ends with. Without one, it ends with the line."""
    _: KW_ONLY
    nested: bool = False
    """Whether each opener inside it needs a closer of its own."""
    skips: str | None = None
    """A pattern for text inside it that neither opens nor closes anything, such as a string."""

    def __post_init__(self) -> None:
        if not self.opener.strip() or self.closer == "":
            raise ValueError("the opener and the closer of a comment cannot be empty")
        if self.skips is not None:
            Token("what a comment skips", self.skips)  # which checks the pattern
        if self.nested and self.closer in (None, self.opener):
            raise ValueError("a nested comment needs a closer that differs from its opener")


def _fraction_text(number: float) -> str:
    text = format(Decimal(repr(number)), "f")
    return text if "." in text else text + ".0"


NAME = Token("a name", r"[^\W\d]\w*")
INTEGER = Token("a number", r"[0-9]+", parse_integer, number_text)
FRACTION = Token("a number", r"[0-9]+\.[0-9]+", float, _fraction_text)
WHOLE_FLOAT = Token("a number", INTEGER.pattern, float, "{:.0f}".format)
"""For a float without a point, in a language where that is not an integer."""
