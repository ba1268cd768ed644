"""Choice: a computation may have many results, or none."""

from __future__ import annotations  # or each inner `def` would build its types at every call

from abc import abstractmethod
from collections.abc import Iterable
from typing import Never, Protocol

from returns.primitives.hkt import Kind1

from .._monad import A, M, Monad


class MonadChoice(Monad[M], Protocol[M]):
    """Computations with any number of results."""

    @abstractmethod
    def empty(self) -> Kind1[M, Never]:
        """No result."""

    @abstractmethod
    def plus(self, first: Kind1[M, A], second: Kind1[M, A], /) -> Kind1[M, A]:
        """The results of ``first``, then those of ``second``."""

    def choose(self, options: Iterable[A], /) -> Kind1[M, A]:
        """One result for each option."""
        fixed = tuple(options)

        def from_index(index: int) -> Kind1[M, A]:
            here = self.unit(fixed[index])
            if index == len(fixed) - 1:
                return here
            return self.plus(here, self.defer(lambda: from_index(index + 1)))

        return from_index(0) if fixed else self.empty()

    def guard(self, condition: bool, /) -> Kind1[M, None]:
        """Go on only if ``condition`` holds."""
        return self.unit(None) if condition else self.empty()
