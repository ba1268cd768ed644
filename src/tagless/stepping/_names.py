"""Short names for the things in a run that are too long to repeat, or that are shared."""

import re
from collections import Counter, deque
from collections.abc import Callable, Iterable
from enum import Enum
from typing import NamedTuple, TypeAlias

from ..core import Source, Span


class Sort(Enum):
    """What a name stands for, with the letter that it begins with."""

    ENVIRONMENT = "E"
    CLOSURE = "λ"
    CONTINUATION = "κ"
    THUNK = "θ"
    CODE = "C"
    FRAME = "D"
    BOX = "B"
    OBJECT = "O"
    CELL = "@"


_NEVER_CHANGED = (Sort.CLOSURE, Sort.CODE)  # they hold only code and other names

_LETTERS = "".join(sort.value for sort in Sort)
_IN_A_WORD = r"[^\s()\[\]{}⟨⟩,:;&]"
_NAME = rf"(?<!{_IN_A_WORD})[{_LETTERS}]\d+(?!{_IN_A_WORD})"
_STRING = r'"(?:\\.|[^"\\])*"?'
_NAME_OR_STRING = re.compile(f"({_NAME})|{_STRING}")

_SERIAL = re.compile(r"%(\d+)")  # after a variable that was made up, or renamed
_SUBSCRIPTS = str.maketrans("0123456789", "₀₁₂₃₄₅₆₇₈₉")

_FURTHER_THINGS = 24  # that are explained, beyond those that the registers name


class Explanation(NamedTuple):
    """What a name stands for, as texts that may hold more names."""

    text: str
    """On one line, such as ``(n, C1, E1)``."""
    rows: tuple[tuple[str, str], ...] = ()
    """The same for a drawing, each part with its label. Without them, the text is drawn."""


Explain: TypeAlias = Callable[[], Explanation]


class Thing(NamedTuple):
    """A name's meaning in one state."""

    sort: Sort
    explanation: Explanation
    origin: Span | None
    """The place in the program that made it, if that is known."""
    mentions: tuple[str, ...]


class _Entry(NamedTuple):
    thing: object
    """Kept alive, so that no other gets its ``id``."""
    sort: Sort
    explain: Explain
    origin: Span | None


class Names:
    """The names of one run. None of them is a word of the program's ``source``."""

    def __init__(self, source: Source | None) -> None:
        self.source = source
        text = "" if source is None else source.text
        self._taken = set(re.findall(rf"[{_LETTERS}%]\d+", text))
        self._counts = Counter[Sort]()
        self._by_id: dict[tuple[Sort, int], str] = {}
        self._entries: dict[str, _Entry] = {}
        self._lasting: dict[str, Thing] = {}
        self._changeable: dict[str, Thing] = {}
        self._version: object = None

    def known(self, thing: object, sort: Sort) -> str | None:
        """The name of ``thing``, if it has one yet."""
        return self._by_id.get((sort, id(thing)))

    def of(self, thing: object, sort: Sort, explain: Explain, origin: Span | None = None) -> str:
        """The name of ``thing``. Only the ``explain`` and ``origin`` of the first time are kept."""
        name = self.known(thing, sort)
        if name is None:
            name = self._by_id[sort, id(thing)] = self._next(sort)
            self._entries[name] = _Entry(thing, sort, explain, origin)
        return name

    def at(self, address: int | str, thing: object, sort: Sort, explain: Explain) -> str:
        """The name of the cell that holds ``thing``. It may hold another later."""
        name = address if isinstance(address, str) else f"{Sort.CELL.value}{address}"
        entry = self._entries.get(name)
        if entry is None or entry.thing is not thing:
            self._entries[name] = _Entry(thing, sort, explain, None)
            self._lasting.pop(name, None)
            self._changeable.pop(name, None)
        return name

    def origin(self, name: str) -> Span | None:
        return self._entries[name].origin

    def outdate(self) -> None:
        """Explanations may have changed, although the program has assigned nothing."""
        self._lasting.clear()
        self._changeable.clear()

    def readable(self, variable: str) -> str:
        """A variable that we made up, or renamed, has its number as a subscript."""

        def subscript(found: re.Match[str]) -> str:
            return found[0] if found[0] in self._taken else found[1].translate(_SUBSCRIPTS)

        return _SERIAL.sub(subscript, variable)

    def split(self, text: str) -> list[str]:
        """``text`` in pieces, of which those at odd positions are names."""
        pieces: list[str] = []
        start = 0
        for found in _NAME_OR_STRING.finditer(text):
            if found[1] in self._entries:
                pieces += text[start : found.start()], found[1]
                start = found.end()
        return [*pieces, text[start:]]

    def explained(
        self, texts: Iterable[str], cells: Iterable[str], version: object
    ) -> dict[str, Thing]:
        """The ``cells``, what ``texts`` name, and the nearest of the things that those name.

        Explanations are written anew only when the ``version`` of the store is another.
        """
        if version is not self._version:
            self._version = version
            self._changeable.clear()
        waiting = deque([*cells, *self._mentions(texts)])
        most = len(waiting) + _FURTHER_THINGS
        things: dict[str, Thing] = {}
        while waiting and len(things) < most:
            name = waiting.popleft()
            if name not in things:
                things[name] = self._thing(name)
                waiting += things[name].mentions
        return things

    def _next(self, sort: Sort) -> str:
        while True:
            self._counts[sort] += 1
            name = f"{sort.value}{self._counts[sort]}"
            if name not in self._taken:
                return name

    def _mentions(self, texts: Iterable[str]) -> tuple[str, ...]:
        names = [name for text in texts for name in self.split(text)[1::2]]
        return tuple(dict.fromkeys(names))

    def _thing(self, name: str) -> Thing:
        _, sort, explain, origin = self._entries[name]
        written = self._lasting if sort in _NEVER_CHANGED else self._changeable
        if name not in written:
            explanation = explain()
            written[name] = Thing(sort, explanation, origin, self._mentions([explanation.text]))
        return written[name]
