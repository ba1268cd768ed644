"""An iterator can be read only once, but a search comes back to what it has read."""

from collections.abc import Iterator
from typing import Generic, TypeVar

A = TypeVar("A")


class Tape(Generic[A]):
    """The items of an iterator, read on demand and kept."""

    def __init__(self, source: Iterator[A]) -> None:
        self.source = source
        self.items: list[A] = []
        self._error: Exception | None = None

    def has(self, index: int) -> bool:
        """Read up to the item with this index, if there is one."""
        while len(self.items) <= index:
            if self._error:
                raise self._error  # the iterator itself would now pretend to have ended
            try:
                self.items.append(next(self.source))
            except StopIteration:
                return False
            except Exception as error:
                self._error = error
                raise
        return True


class LazyChoices:
    """Counts the calls of ``choose`` that left an iterator unread, so that `do` can notice one."""

    count = 0
