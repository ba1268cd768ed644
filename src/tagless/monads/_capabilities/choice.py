"""Choice: a computation may have many results, or none."""

from __future__ import annotations  # or each inner `def` would build its types at every call

from abc import abstractmethod
from collections.abc import Iterable, Sequence
from typing import Protocol

from returns.primitives.hkt import Kind1

from .._monad import A, M, Monad
from .._tape import LazyChoices, Tape
from .._untyped import Intermediate


class MonadChoice(Monad[M], Protocol[M]):
    """Computations with any number of results."""

    @abstractmethod
    def empty(self) -> Kind1[M, A]:
        """No result."""

    @abstractmethod
    def plus(self, first: Kind1[M, A], second: Kind1[M, A], /) -> Kind1[M, A]:
        """The results of ``first``, then those of ``second``."""

    def choose(self, options: Iterable[A], /) -> Kind1[M, A]:
        """One result for each option. An iterator is read on demand, so it may be endless."""
        if isinstance(options, range):  # it cannot change, and may be too large to copy
            return _among(self, options, 0)
        if hasattr(options, "__len__"):
            return _among(self, tuple(options), 0)  # the caller may change a list later
        LazyChoices.count += 1
        return _on_demand(self, Tape(iter(options)), 0)

    def guard(self, condition: bool, /) -> Kind1[M, None]:
        """Go on only if ``condition`` holds."""
        return self.unit(None) if condition else self.empty()


def _among(m: MonadChoice[M], options: Sequence[Intermediate], index: int) -> Kind1[M, A]:
    next_two = options[index : index + 2]  # `len` refuses a very large range
    if not next_two:
        return m.empty()
    here: Kind1[M, A] = m.unit(next_two[0])
    if len(next_two) == 1:
        return here
    return m.plus(here, m.defer(lambda: _among(m, options, index + 1)))


def _on_demand(m: MonadChoice[M], options: Tape[A], index: int) -> Kind1[M, A]:
    def read() -> Kind1[M, A]:
        if not options.has(index):
            return m.empty()
        return m.plus(m.unit(options.items[index]), _on_demand(m, options, index + 1))

    return m.defer(read)
