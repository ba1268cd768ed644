"""Reading a template such as ``"if (test) then (else otherwise)?"`` into its parts."""

import re
from collections import deque
from collections.abc import Callable, Iterator, Sequence
from typing import NamedTuple, TypeAlias

from ._declaring import NotationError

Path: TypeAlias = tuple[int, ...]
"""The position of a parameter, then that of a field in each tuple on the way to a leaf."""

BRACKETS = {"(": ")", "[": "]", "{": "}"}


class Word(NamedTuple):
    """A keyword or a sign."""

    text: str
    spaced: bool
    """Whether the template has a space before it."""
    chooses: Path | None = None
    """If it is one of several that may stand for a parameter."""


class Slot(NamedTuple):
    """The place of a subterm, a name or a piece of data."""

    path: Path
    spaced: bool


class Option(NamedTuple):
    parts: "list[Part]"


class Repeat(NamedTuple):
    parts: "list[Part]"
    separator: Word | None
    least: int
    gap: bool
    """Whether there is a space before the dots, and so before each item but the first."""
    trailing: bool = False
    """Whether the last item may have a separator after it."""


Part: TypeAlias = Word | Slot | Option | Repeat

Locate: TypeAlias = Callable[[list[str]], tuple[Path, int] | None]
"""For names with dots between them: the path that the first few spell, and how many those are."""

_SIGN = r"(?:(?!\.\.\.)[^\w\s()\[\]{},'])"
_PIECE = re.compile(
    rf"""(?P<space>\s*)(?:
        '(?P<quoted>\S+?)'
      | (?P<dots>\.\.\.(?:[0-9]*\+)?)
      | (?P<names>\w+(?:\.\w+)*)
      | (?P<mark>(?<=[\w)\]}},'])\?)
      | (?P<sign>[()\[\]{{}},']|{_SIGN}+)
    )""",
    re.VERBOSE,
)


class _Dots(NamedTuple):
    least: int
    spaced: bool


class _Mark:
    """The question mark after an optional part."""


_Piece: TypeAlias = Word | Slot | _Dots | _Mark


class _Quoted(Word):
    """A word that has no meaning in a template, whatever it looks like."""


def parts_of(template: str, locate: Locate) -> list[Part]:
    parts: list[Part] = []
    pieces = deque(_pieces(template, locate))
    while pieces:
        piece = pieces.popleft()
        if isinstance(piece, _Mark):
            _make_optional(parts)
        elif isinstance(piece, _Dots):
            _repeat(parts, piece)
        else:
            parts.append(piece)
    return parts


def _pieces(template: str, locate: Locate) -> Iterator[_Piece]:
    for match in _PIECE.finditer(template):
        spaced = bool(match["space"])
        if match["quoted"]:
            yield _Quoted(match["quoted"], spaced)
        elif dots := match["dots"]:
            count = dots.removeprefix("...")
            yield _Dots(int(count.removesuffix("+") or 1) if count else 0, spaced)
        elif match["names"]:
            yield from _dotted(match["names"].split("."), spaced, locate)
        elif match["mark"]:
            yield _Mark()
        elif match["sign"].endswith("?") and match["sign"].strip("?"):
            yield Word(match["sign"].removesuffix("?"), spaced)
            yield _Mark()
        else:
            yield Word(match["sign"], spaced)


def _dotted(names: list[str], spaced: bool, locate: Locate) -> Iterator[Word | Slot]:
    """A dot picks a field in ``cases.body``, and is a sign in ``target.name``."""
    while names:
        path, count = locate(names) or ((), 1)
        yield Slot(path, spaced) if path else Word(names[0], spaced)
        names, spaced = names[count:], False
        if names:
            yield Word(".", False)


def _is_bare(part: Part, text: str) -> bool:
    return type(part) is Word and part.text == text


def _last_unit(parts: list[Part]) -> list[Part]:
    """Take off the last part, or all that is in the last round brackets."""
    if not parts:
        raise NotationError("a `?` or `...` has nothing before it: quote it, as in '?'")
    if not _is_bare(parts[-1], ")"):
        return [parts.pop()]
    depth = 0
    for start in reversed(range(len(parts))):
        depth += _is_bare(parts[start], ")") - _is_bare(parts[start], "(")
        if depth == 0:
            opener, *inside, _ = parts[start:]
            del parts[start:]
            if inside:
                return [respaced(inside[0], is_spaced(opener)), *inside[1:]]
            break
    raise NotationError("the brackets before a `?` or `...` must match, and have something in them")


def _make_optional(parts: list[Part]) -> None:
    unit = _last_unit(parts)
    match parts[-1:], unit:
        case [Repeat(separator=Word(separator)) as items], [Word(text)] if text == separator:
            parts[-1] = items._replace(trailing=True)
        case _:
            parts.append(Option(unit))


def _repeat(parts: list[Part], dots: _Dots) -> None:
    separator = None
    if parts and isinstance(last := parts[-1], Word) and not _is_bare(last, ")"):
        separator = last
        parts.pop()
    unit = _last_unit(parts)
    if not slots_in(unit):
        raise NotationError("`...` must follow a parameter, or that and one separator")
    parts.append(Repeat(unit, separator, dots.least, dots.spaced or separator is None))


def is_spaced(part: Part) -> bool:
    return part.spaced if isinstance(part, Word | Slot) else is_spaced(part.parts[0])


def respaced(part: Part, spaced: bool) -> Part:
    if isinstance(part, Word | Slot):
        return part._replace(spaced=spaced)
    first, *others = part.parts
    return part._replace(parts=[respaced(first, spaced), *others])


def slots_in(parts: Sequence[Part], depth: int = 0) -> list[tuple[Path, int]]:
    """Each with the number of lists around it."""
    found: list[tuple[Path, int]] = []
    for part in parts:
        if isinstance(part, Slot):
            found.append((part.path, depth))
        elif not isinstance(part, Word):
            found += slots_in(part.parts, depth + isinstance(part, Repeat))
    return found
