from abc import abstractmethod
from collections.abc import Sequence
from typing import Protocol

from ..core import FeatureType, sexp
from ._carrier import T


class Choice(Protocol[T], metaclass=FeatureType):
    """Nondeterminism: a program has one result for each way of choosing that does not fail."""

    @abstractmethod
    @sexp("(amb options ...)")
    def amb(self, options: Sequence[T], /) -> T: ...

    def fail(self) -> T:
        """No result at all."""
        return self.amb([])
