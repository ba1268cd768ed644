"""Finding the signs of a judgement, which its strings and its brackets may hold too."""

import re

from ..core import ParseError, Span
from ..syntax import STRING

_QUOTED = re.compile(rf"{STRING}|#\\.|\\\||\|(?!-)[^|\n]*\|")
_BRACKET = re.compile(r"[][(){}]")
_BRACKET_OR_ANGLE = re.compile(r"[][(){}⟨⟩]")
_CLOSERS = {"(": ")", "[": "]", "{": "}", "⟨": "⟩"}
_HIDDEN = "_"


def unquoted(text: str) -> str:
    """A text of the same length, in which strings, characters and ``|names|`` are hidden."""
    return _QUOTED.sub(lambda found: _HIDDEN * len(found[0]), text)


def outermost(text: str) -> str:
    """The same, with what is inside brackets hidden too."""
    text = unquoted(text)
    are_angles_paired = text.count("⟨") == text.count("⟩")  # one may be part of a name
    pieces = []
    depth = done = 0
    for bracket in (_BRACKET_OR_ANGLE if are_angles_paired else _BRACKET).finditer(text):
        if bracket[0] in _CLOSERS:
            depth += 1
            if depth == 1:
                pieces.append(text[done : bracket.end()])
                done = bracket.end()
        elif depth > 0:
            depth -= 1
            if depth == 0:
                pieces.append(_HIDDEN * (bracket.start() - done))
                done = bracket.start()
    return "".join(pieces) + text[done:]


def closed(text: str) -> str:
    """A text that was cut off, with its string and its brackets closed."""
    if not text.endswith("…"):
        return text
    if '"' in unquoted(text):
        text += '"'
    elif "|" in unquoted(text):
        text += "|"
    awaited: list[str] = []
    for bracket in _BRACKET.findall(unquoted(text)):
        if bracket in _CLOSERS:
            awaited.append(_CLOSERS[bracket])
        elif awaited:
            awaited.pop()
    return text + "".join(reversed(awaited))


def check_brackets(span: Span) -> None:
    """Raise for a string or a bracket that has no partner."""
    text = unquoted(span.text)
    if '"' in text:
        raise ParseError("this string is never closed", part(span, text.index('"')))
    opened: list[int] = []
    for bracket in _BRACKET.finditer(text):
        if bracket[0] in _CLOSERS:
            opened.append(bracket.start())
        elif not opened or _CLOSERS[text[opened.pop()]] != bracket[0]:
            raise ParseError(f"this `{bracket[0]}` closes nothing", part(span, bracket.start()))
    if opened:
        raise ParseError(f"this `{text[opened[-1]]}` is never closed", part(span, opened[-1]))


def part(span: Span, start: int = 0, end: int | None = None) -> Span:
    """As ``span.text[start:end].strip()``."""
    first = span.start + start
    text = span.source.text[first : span.end if end is None else span.start + end]
    first += len(text) - len(text.lstrip())
    return Span(span.source, first, first + len(text.strip()))


def halves(span: Span, *signs: str) -> tuple[Span, Span] | None:
    """What is before and after the first of these patterns that is found outside brackets."""
    text = outermost(span.text)
    for sign in signs:
        if found := re.search(sign, text):
            return part(span, 0, found.start()), part(span, found.end())
    return None


def items(span: Span, separator: str) -> list[Span]:
    """The parts between the matches of a pattern outside brackets. Empty ones are left out."""
    found = []
    start = 0
    for between in re.finditer(separator, outermost(span.text)):
        found.append(part(span, start, between.start()))
        start = between.end()
    found.append(part(span, start))
    return [item for item in found if item.text]
