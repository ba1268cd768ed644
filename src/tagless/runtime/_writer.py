"""The loop that turns a value into text. It keeps its own stack, so depth does not matter."""

from collections.abc import Callable, Iterator, Sequence
from typing import NamedTuple, TypeAlias

from ._contents import contents
from ._kinds import SomeKind, active_kinds
from ._numbers import Ratio, number_text
from ._spelling import escaped, string_text, symbol_text
from ._values import (
    NIL,
    Box,
    Cell,
    HostTuple,
    Pair,
    Product,
    Sum,
    Symbol,
    Value,
    has_type,
    is_procedure,
    parts,
    split_list,
)
from ._work import VISITED, charge

Special: TypeAlias = Callable[[Value], str | None]
"""Gives the text of a value, or ``None`` to leave it to the writer."""

_LONGEST_TYPE_NAME = 200
_LEVELS_BETWEEN_MARKS = 200


def _atom(value: Value, quoted: bool) -> str | None:
    """The text of a bundled value that holds no others."""
    if type(value) is bool:
        return "#t" if value else "#f"
    if type(value) is int or type(value) is Ratio:
        return number_text(value)
    if type(value) is Symbol:
        return symbol_text(value.name) if quoted else str(value.name)
    if has_type(value, str):
        plain = str.__str__(value)
        return string_text(plain) if quoted else plain
    if value is NIL:
        return "()"
    if value is None:
        return "#<void>"
    return None


def opaque_text(value: Value) -> str:
    """No more than the name of its type. None of the host's code runs for this."""
    if is_procedure(value):
        return "#<procedure>"
    found = tuple if type(value) is HostTuple else type(value)
    if issubclass(found, Cell):
        return "#<promise>"  # a box is written before this, and a variable is no value
    read_name = vars(type)["__name__"].__get__  # a metaclass could answer ``found.__name__``
    name = str.__str__(read_name(found))[:_LONGEST_TYPE_NAME]
    return f"#<{''.join(map(escaped, name))}>"


class Punctuation(str):
    """Text among the pending values. Its class tells it from a program's string."""

    __slots__ = ()


_SPACE = Punctuation(" ")
_DOT = Punctuation(" . ")
_CLOSE = Punctuation(")")
_NEXT_PART = Punctuation()  # before each value inside a value of a kind
_LAST_PART = Punctuation()  # after all of them


class _Labelled(NamedTuple):
    """A value whose label has just been written."""

    value: Value


class _Waiting(NamedTuple):
    """A value that its kind will write, once each value that it holds has its text."""

    kind: SomeKind
    value: object
    parts: list[list[str]]


class _SetAside:
    """Each level of nested kinds copies the text inside it, which would take quadratic time.

    So now and then a text is kept here, and a short mark with its number stands in for it.
    """

    def __init__(self) -> None:
        self._texts: list[str] = []
        self._mark = f"\0{id(self)}\0"

    def stand_in_for(self, text: str) -> str:
        self._texts.append(text)
        return f"{self._mark}{len(self._texts) - 1}{self._mark}"

    def filled_in(self, text: str) -> str:
        if not self._texts:
            return text
        finished = []
        pending = [text]
        while pending:
            piece = pending.pop()
            if self._mark not in piece:
                finished.append(piece)
                continue
            split = piece.split(self._mark)
            split[1::2] = [self._texts[int(number)] for number in split[1::2]]
            pending += reversed(split)
        return "".join(finished)


class Writer:
    """Bundled data is written as it is met. A value of a kind waits until its parts are written.

    A pending value is marked with whether it is the rest of a list that was begun.
    """

    def __init__(
        self,
        quoted: bool,
        special: Special | None,
        fits: Callable[[int], bool] | None = None,
        look_into: Callable[[Value], Sequence[Value]] = contents,
    ) -> None:
        self._quoted = quoted
        self._special = special
        self._fits = fits
        self._look_into = look_into
        self._kinds = active_kinds()
        self._pending: list[tuple[Value, bool]] = []
        self._waiting: list[_Waiting] = []
        self._waiting_size = 0
        self._cyclic: set[int] = set()
        self._labels: dict[int, int] = {}
        self._contents: dict[int, tuple[Value, Sequence[Value]]] = {}
        self._set_aside = _SetAside()

    def _inside(self, value: Value) -> Sequence[Value]:
        """The same objects each time, although a host's box is converted whenever it is read."""
        if type(value) in (Pair, Product, Sum, int, str, Symbol):
            return parts(value)
        if id(value) not in self._contents:
            self._contents[id(value)] = value, self._look_into(value)
        _kept_alive, held = self._contents[id(value)]
        return held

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
            elif held := self._inside(value):
                is_open[id(value)] = True
                pending.append((value, False))
                pending.extend((part, True) for part in reversed(held))
        charge(len(is_open), VISITED)

    def pieces(self, root: Value) -> Iterator[str]:
        self._next(root)
        while self._pending:
            value, is_tail = self._pending.pop()
            text = self._tail(value) if is_tail else self._start(value)
            if not self._waiting:
                yield text
            elif value is _NEXT_PART:
                self._waiting[-1].parts.append([])
                self._waiting_size += 1
            elif text:
                self._waiting[-1].parts[-1].append(text)
                if value is not _LAST_PART:  # that text repeats its parts, which are counted
                    self._waiting_size += len(text)

    def _next(self, *values: Value) -> None:
        self._pending += [(value, False) for value in reversed(values)]

    def _next_in_list(self, pair: Pair) -> None:
        self._pending += (pair.cdr, True), (pair.car, False)

    def _goes_on(self, rest: Value) -> bool:
        """Whether the rest of a list is a pair that needs no text of its own."""
        if type(rest) is not Pair or id(rest) in self._cyclic:
            return False
        return not (self._special and self._special(rest))

    def _atom(self, value: Value) -> str | None:
        return _atom(value, self._quoted)

    def _tail(self, value: Value) -> str:
        if value is NIL:
            return ")"
        if type(value) is Pair and self._goes_on(value):
            self._next_in_list(value)
            return " "
        self._next(_DOT, value, _CLOSE)
        return ""

    def _start(self, value: Value) -> str:
        """The text up to the first value inside. What follows it is made pending."""
        if type(value) is Punctuation:
            return self._finish_waiting() if value is _LAST_PART else value
        if type(value) is _Labelled:
            return self._open(value.value)
        if self._waiting and self._fits and not self._fits(self._waiting_size):
            return "…"
        if self._special and (text := self._special(value)):
            return text
        kind = self._kinds.writing(value)
        if kind is None and (text := self._atom(value)) is not None:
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
            self._wait_for_parts(kind, value)
            return ""
        return self._open_bundled(value)

    def _open_bundled(self, value: Value) -> str:
        if type(value) is Pair:
            self._next_in_list(value)
            return "("
        if type(value) is Product:
            self._next(value.first, _SPACE, value.second, _CLOSE)
            return "(tuple "
        if type(value) is Sum:
            self._next(value.value, _CLOSE)
            return "(inl " if value.is_left else "(inr "
        if has_type(value, Box):
            self._next(*self._inside(value))
            return "#&"
        return opaque_text(value)

    def _wait_for_parts(self, kind: SomeKind, value: Value) -> None:
        held: Sequence[Value]
        if kind.type is list:
            held, _ = split_list(value)
            value = held  # the user's function expects a Python list
        else:
            held = self._inside(value)
        self._waiting.append(_Waiting(kind, value, []))
        self._next(_LAST_PART)
        for part in reversed(held):
            self._next(_NEXT_PART, part)

    def _finish_waiting(self) -> str:
        kind, value, written = self._waiting.pop()
        text = kind._text(value, ["".join(part) for part in written])
        depth = len(self._waiting)
        if depth == 0:
            return self._set_aside.filled_in(text)
        if depth % _LEVELS_BETWEEN_MARKS == 0:
            return self._set_aside.stand_in_for(text)
        return text
