from abc import abstractmethod
from typing import Protocol, TypeVar

from tagless.algebras import Output, Sequencing
from tagless.core import typed
from tagless.languages import FAE

T = TypeVar("T")


class Pairs(Protocol[T]):
    @abstractmethod
    @typed("'a * 'b", first="'a", second="'b")
    def couple(self, first: T, second: T, /) -> T: ...

    @abstractmethod
    @typed("'a", pair="'a * 'b")
    def left(self, pair: T, /) -> T: ...

    @abstractmethod
    @typed("'b", pair="'a * 'b")
    def right(self, pair: T, /) -> T: ...


class WithPairs(FAE[T], Pairs[T], Sequencing[T], Output[T], Protocol[T]):
    """Output makes the order of evaluation visible."""
