"""The iterators that a `do` block is passed. Each replay must see the same items."""

from collections.abc import Iterator
from itertools import chain
from types import GeneratorType
from typing import Generic, TypeVar, final

from ._tape import Tape
from ._untyped import Intermediate

A = TypeVar("A")


@final
class _SharedTape(Tape[A]):
    is_reread = False
    """Whether some block has begun it again. Until then, it is read just as the iterator was."""


@final
class Cursor(Iterator[A]):
    """One run's place in an iterator."""

    def __init__(self, tape: _SharedTape[A], position: int) -> None:
        self._tape = tape
        self._position = position
        self._is_passed_on = False

    def __next__(self) -> A:
        position = self._place()
        if not self._tape.has(position):
            raise StopIteration
        self._position = position + 1
        return self._tape.items[position]

    def _place(self) -> int:
        if not self._tape.is_reread:
            return len(self._tape.items)
        if self._is_passed_on:  # how far the other block read depends on the branch
            raise RuntimeError(
                "a `do` block that is replayed cannot use an iterator again after passing it to "
                "another block: pass a list and an index, or keep them in a State"
            )
        return self._position

    def __getattr__(self, name: str) -> Intermediate:
        """A generator has more methods, such as ``close``."""
        if name.startswith("_"):
            raise AttributeError(name)
        return getattr(self._tape.source, name)


@final
class Rewindable(Generic[A]):
    """An iterator among the arguments of one call of a block."""

    def __init__(self, iterator: Iterator[A]) -> None:
        self._start = 0
        self._is_begun = False
        if isinstance(iterator, Cursor):
            self._tape: _SharedTape[A] = iterator._tape
            self._start = iterator._place()
            iterator._is_passed_on = True
        else:
            self._tape = _SharedTape(iterator)

    def cursor(self) -> Cursor[A]:
        """The iterator as it was when the block first began."""
        if self._is_begun:
            self._tape.is_reread = True
        elif not self._tape.is_reread:
            self._start = len(self._tape.items)
        self._is_begun = True
        return Cursor(self._tape, self._start)


def is_plain_iterator(value: object) -> bool:
    """Whether a `Cursor` can stand in for it. It cannot for a file, which does more."""
    if not isinstance(value, Iterator):
        return False
    if isinstance(value, GeneratorType | chain):  # their other methods do not matter
        return True
    return all(name.startswith("_") for name in dir(value))
