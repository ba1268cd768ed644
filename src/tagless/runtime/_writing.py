"""Values as text, the way Racket's ``write`` and ``display`` print them."""

from collections.abc import Callable, Iterator, Sequence
from typing import Any, NamedTuple, TypeAlias

from ._conversion import contents
from ._kinds import NO_KINDS, ValueKind, active_kinds, using
from ._numbers import Ratio, digit_count, number_text
from ._spelling import escaped, string_text, symbol_text
from ._values import (
    NIL,
    Box,
    Cell,
    Datum,
    HostTuple,
    Pair,
    Product,
    Sum,
    Symbol,
    Value,
    is_procedure,
    parts,
    split_list,
)


def _atom(value: Any, quoted: bool) -> str | None:
    found = type(value)
    if found is bool:
        return "#t" if value else "#f"
    if found is int or found is Ratio:
        return number_text(value)
    if found is Symbol:
        return symbol_text(value.name) if quoted else str(value.name)
    if issubclass(found, str):
        return string_text(str.__str__(value)) if quoted else str.__str__(value)
    if value is NIL:
        return "()"
    return "#<void>" if value is None else None


def opaque_text(value: Value) -> str:
    """No more than the name of its type. None of the host's code runs for this."""
    if is_procedure(value):
        return "#<procedure>"
    found = tuple if type(value) is HostTuple else type(value)
    if issubclass(found, Cell):
        return "#<promise>"  # a box is written before this, and a variable is no value
    name = str.__str__(vars(type)["__name__"].__get__(found))
    return f"#<{''.join(map(escaped, name[:200]))}>"


class _Punctuation(str):
    __slots__ = ()


_SPACE, _DOT, _CLOSE = _Punctuation(" "), _Punctuation(" . "), _Punctuation(")")
_NEXT_PART, _LAST_PART = _Punctuation(), _Punctuation()
_DEEP = 200

Special: TypeAlias = Callable[[Value], str | None]


class _Waiting(NamedTuple):
    """A value that its kind will write, once each value that it holds has its text."""

    kind: ValueKind[Any]
    value: object
    parts: list[list[str]]


class _Writer:
    """Bundled data is written as it is met. A value of a kind waits until its parts are written.

    A pending value is marked with whether it is the rest of a list that was begun.
    """

    def __init__(
        self,
        quoted: bool,
        special: Special | None,
        fits: Callable[[int], bool] | None,
        look_into: Callable[[Value], Sequence[Value]] = contents,
    ) -> None:
        self._look_into = look_into
        self._quoted, self._special, self._fits = quoted, special, fits
        self._kinds = active_kinds()
        self._pending: list[tuple[Value, bool]] = []
        self._waiting: list[_Waiting] = []
        self._size = 0
        self._cyclic: set[int] = set()
        self._labels: dict[int, int] = {}
        self._contents: dict[int, tuple[Value, Sequence[Value]]] = {}
        self._set_aside: list[str] = []

    def inside(self, value: Value) -> Sequence[Value]:
        """The same objects each time, although a host's box is converted whenever it is read."""
        if type(value) in (Pair, Product, Sum, int, str, Symbol):
            return parts(value)
        if id(value) not in self._contents:
            self._contents[id(value)] = value, self._look_into(value)
        return self._contents[id(value)][1]

    def find_cycles(self, root: Value) -> None:
        """Note the data that contain themselves."""
        is_open: dict[int, bool] = {}
        pending: list[tuple[Value, bool]] = [(root, True)]
        while pending:
            value, entering = pending.pop()
            if not entering:
                is_open[id(value)] = False
            elif id(value) in is_open:
                if is_open[id(value)]:
                    self._cyclic.add(id(value))
            elif held := self.inside(value):
                is_open[id(value)] = True
                pending.append((value, False))
                pending.extend((part, True) for part in reversed(held))

    def pieces(self, root: Value) -> Iterator[str]:
        pending, waiting = self._pending, self._waiting
        pending.append((root, False))
        while pending:
            value, is_tail = pending.pop()
            text = self._tail(value) if is_tail else self._start(value)
            if waiting:
                if value is not _LAST_PART:  # that text repeats its parts, which are counted
                    self._size += 1 if value is _NEXT_PART else len(text)
                waiting[-1].parts[-1].append(text)
            else:
                yield text

    def _tail(self, value: Value) -> str:
        if value is NIL:
            return ")"
        is_plain = id(value) not in self._cyclic and not (self._special and self._special(value))
        if type(value) is Pair and is_plain:
            self._pending += (value.cdr, True), (value.car, False)
            return " "
        self._next(_DOT, value, _CLOSE)
        return ""

    def _next(self, *values: Value) -> None:
        self._pending += [(value, False) for value in reversed(values)]

    def _start(self, value: Value) -> str:
        """The text up to the first value inside. What follows it is made pending."""
        if type(value) is _Punctuation:
            return self._punctuate(value)
        if type(value) is _Labelled:
            return self._open(value.value)
        if self._waiting and self._fits and not self._fits(self._size):
            return "…"
        if self._special and (text := self._special(value)):
            return text
        kind = self._kinds.writing(value)
        if kind is None and (text := _atom(value, self._quoted)) is not None:
            return text
        if id(value) in self._labels:
            return f"#{self._labels[id(value)]}#"
        if id(value) in self._cyclic and (kind or parts(value)):
            self._labels[id(value)] = len(self._labels)
            self._next(_Labelled(value))
            return f"#{self._labels[id(value)]}="
        return self._open(value)

    def _open(self, value: Value) -> str:
        if kind := self._kinds.writing(value):
            held = split_list(value)[0] if kind.type is list else self.inside(value)
            self._waiting.append(_Waiting(kind, held if kind.type is list else value, [[]]))
            self._next(*[item for part in held for item in (_NEXT_PART, part)], _LAST_PART)
            return ""
        if type(value) is Pair:
            self._pending += (value.cdr, True), (value.car, False)
            return "("
        if type(value) is Product:
            self._next(value.first, _SPACE, value.second, _CLOSE)
            return "(tuple "
        if type(value) is Sum:
            self._next(value.value, _CLOSE)
            return "(inl " if value.is_left else "(inr "
        if issubclass(type(value), Box):
            self._next(*self.inside(value))
            return "#&"
        return opaque_text(value)

    def _punctuate(self, mark: str) -> str:
        if mark is _NEXT_PART:
            self._waiting[-1].parts.append([])
        elif mark is _LAST_PART:
            kind, value, (_, *written) = self._waiting.pop()
            return self._finished(kind._text(value, ["".join(part) for part in written]))
        return mark

    def _finished(self, text: str) -> str:
        """Each level copies the text inside it, so deep down a short mark stands in for that."""
        depth, mark = len(self._waiting), f"\0{id(self)}\0"
        if depth and depth % _DEEP == 0:
            self._set_aside.append(text)
            return f"{mark}{len(self._set_aside) - 1}{mark}"
        if depth or not self._set_aside:
            return text
        texts, pending = [], [(text, False)]
        while pending:
            piece, is_number = pending.pop()
            if is_number or mark in piece:
                split = (self._set_aside[int(piece)] if is_number else piece).split(mark)
                pending += reversed([(part, index % 2 == 1) for index, part in enumerate(split)])
            else:
                texts.append(piece)
        return "".join(texts)


class _Labelled(NamedTuple):
    """A value whose label has just been written."""

    value: Value


def pieces(
    root: Value,
    quoted: bool = True,
    *,
    label_cycles: bool = True,
    special: Special | None = None,
    fits: Callable[[int], bool] | None = None,
) -> Iterator[str]:
    """The text in small pieces, so that a caller can stop early. ``special`` has the first say.

    A value of a kind is one piece. Once its parts are too long for ``fits``, they are left out.
    """
    writer = _Writer(quoted, special, fits)
    if label_cycles:
        writer.find_cycles(root)
    return writer.pieces(root)


def written_in_python(root: Value) -> str:
    """The ``repr`` of data. It is the host who asks, so its own objects are shown in full."""

    def shown(value: Value) -> str | None:
        is_ours = isinstance(value, Datum | int | Ratio | str | None) or is_procedure(value)
        return None if is_ours else repr(value)

    with using(NO_KINDS):
        writer = _Writer(True, shown, None, parts)
        writer.find_cycles(root)
        return "".join(writer.pieces(root))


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


def brief(value: Value, width: int = 200, special: Special | None = None) -> str:
    """The start of a value's text, in a time that does not depend on its size."""

    def abridged(part: Any) -> str | None:
        if special and (text := special(part)):
            return text
        if type(part) in (int, Ratio) and digit_count(part) > 10 * width:
            return f"#<number of about {digit_count(part)} digits>"
        is_long = issubclass(type(part), str) and len(part) > width
        return string_text(part[: width + 1]) if is_long else None

    texts = pieces(value, label_cycles=False, special=abridged, fits=lambda size: size < 8 * width)
    return shorten(texts, width)
