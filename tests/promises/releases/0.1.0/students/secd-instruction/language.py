from abc import abstractmethod
from typing import Protocol, TypeVar

from tagless.algebras import Output, Sequencing
from tagless.languages import FAE

T = TypeVar("T")


class Squares(Protocol[T]):
    @abstractmethod
    def square(self, operand: T, /) -> T: ...


class WithSquares(FAE[T], Squares[T], Sequencing[T], Output[T], Protocol[T]):
    """Output makes it visible how often something is evaluated."""
