"""Values as text, the way Racket's ``write`` and ``display`` print them."""

import re
import unicodedata
from collections.abc import Callable, Iterator

from ._numbers import Ratio, digit_count, number_text
from ._values import NIL, Box, Pair, Product, Sum, Symbol, Value, is_procedure, parts

STRING_ESCAPES = dict(zip('abtnvfre"\\', '\a\b\t\n\v\f\r\x1b"\\', strict=True))
NUMERAL = re.compile(
    r"[+-]?([0-9]+/[0-9]+|[0-9]+\.?[0-9]*|\.[0-9]+)([edf][+-]?[0-9]+)?|[+-](inf|nan)\.[0f]", re.I
)

_ESCAPED = {character: "\\" + letter for letter, character in STRING_ESCAPES.items()}
_DELIMITER = re.compile(r"""[\s()\[\]{}",'`;|\\]""")
_NEEDS_BARS = re.compile(rf"{_DELIMITER.pattern}|^#(?!%)|^\.?$")


def _escape(character: str) -> str:
    if character in _ESCAPED:
        return _ESCAPED[character]
    category = unicodedata.category(character)
    if category[0] != "C" and category not in ("Zl", "Zp"):
        return character
    code = ord(character)
    return f"\\u{code:04X}" if code <= 0xFFFF else f"\\U{code:08X}"


def string_text(text: str) -> str:
    return '"' + "".join(map(_escape, text)) + '"'


def barred(name: str) -> str:
    """A name that the reader takes letter for letter."""
    if "|" in name:
        return re.sub(rf"{_DELIMITER.pattern}|^#|[^\x00-\x7f]", r"\\\g<0>", name)
    return f"|{name}|"


def symbol_text(name: str) -> str:
    return barred(name) if _NEEDS_BARS.search(name) or NUMERAL.fullmatch(name) else name


def _cyclic(root: Value) -> set[int]:
    """The ids of the data that contain themselves. Only a box can close such a loop."""
    cyclic: set[int] = set()
    is_open: dict[int, bool] = {}
    pending: list[tuple[Value, bool]] = [(root, True)]
    while pending:
        value, entering = pending.pop()
        if not entering:
            is_open[id(value)] = False
        elif id(value) in is_open:
            if is_open[id(value)]:
                cyclic.add(id(value))
        elif held := parts(value):
            is_open[id(value)] = True
            pending.append((value, False))
            pending.extend((part, True) for part in reversed(held))
    return cyclic


def _atom(value: Value, quoted: bool) -> str | None:
    if isinstance(value, bool):
        return "#t" if value else "#f"
    if isinstance(value, int | Ratio):
        return number_text(value)
    if isinstance(value, str):
        return string_text(value) if quoted else value
    if isinstance(value, Symbol):
        return symbol_text(value.name) if quoted else value.name
    if value is NIL:
        return "()"
    return "#<void>" if value is None else None


def _opaque(value: Value) -> str:
    return "#<procedure>" if is_procedure(value) else repr(value)


class _Punctuation(str):
    __slots__ = ()


_SPACE, _DOT, _CLOSE = _Punctuation(" "), _Punctuation(" . "), _Punctuation(")")


def pieces(
    root: Value,
    quoted: bool = True,
    *,
    label_cycles: bool = True,
    special: Callable[[Value], str | None] | None = None,
) -> Iterator[str]:
    """The text in small pieces, so that a caller can stop early. ``special`` has the first say."""
    cyclic = _cyclic(root) if label_cycles else set()
    labels: dict[int, int] = {}
    pending: list[tuple[Value, bool]] = [(root, False)]
    while pending:
        value, is_tail = pending.pop()
        if is_tail:
            if type(value) is Pair and id(value) not in cyclic and not (special and special(value)):
                yield " "
                pending += (value.cdr, True), (value.car, False)
            elif value is NIL:
                yield ")"
            else:
                pending += (_CLOSE, False), (value, False), (_DOT, False)
        elif type(value) is _Punctuation:
            yield value
        elif (text := (special and special(value)) or _atom(value, quoted)) is not None:
            yield text
        elif id(value) in labels:
            yield f"#{labels[id(value)]}#"
        else:
            if id(value) in cyclic:
                yield f"#{labels.setdefault(id(value), len(labels))}="
            if type(value) is Pair:
                yield "("
                pending += (value.cdr, True), (value.car, False)
            elif type(value) is Product:
                yield "(tuple "
                pending += ((part, False) for part in (_CLOSE, value.second, _SPACE, value.first))
            elif type(value) is Sum:
                yield "(inl " if value.is_left else "(inr "
                pending += (_CLOSE, False), (value.value, False)
            elif isinstance(value, Box):
                yield "#&"
                pending.append((value.value, False))
            else:
                yield _opaque(value)


def write(value: Value) -> str:
    """A value as the command line prints it."""
    return "".join(pieces(value))


def shorten(texts: Iterator[str], width: int) -> str:
    text = ""
    for piece in texts:
        text += piece
        if len(text) > width:
            return text[: max(width - 1, 0)] + "…"
    return text


def brief(
    value: Value, width: int = 200, special: Callable[[Value], str | None] | None = None
) -> str:
    """The start of a value's text, in a time that does not depend on its size."""

    def abridged(part: Value) -> str | None:
        if special and (text := special(part)):
            return text
        if isinstance(part, int | Ratio) and digit_count(part) > 10 * width:
            return f"#<number of about {digit_count(part)} digits>"
        return string_text(part[: width + 1]) if isinstance(part, str) else None

    return shorten(pieces(value, label_cycles=False, special=abridged), width)
