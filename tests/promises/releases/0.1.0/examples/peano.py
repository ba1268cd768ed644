"""Peano numbers as programs. A number is its own fold, so addition needs no recursion."""

from abc import abstractmethod
from typing import Generic, Protocol, TypeVar

T = TypeVar("T")


class Naturals(Protocol[T]):
    @abstractmethod
    def zero(self) -> T: ...

    @abstractmethod
    def successor(self, number: T) -> T: ...


class Number(Protocol):
    def __call__(self, g: Naturals[T], /) -> T: ...


class AsInt(Naturals[int]):
    def zero(self) -> int:
        return 0

    def successor(self, number: int) -> int:
        return number + 1


class StartingAt(Naturals[T], Generic[T]):
    """Another algebra, with a different zero."""

    def __init__(self, start: T, algebra: Naturals[T]) -> None:
        self.start, self.algebra = start, algebra

    def zero(self) -> T:
        return self.start

    def successor(self, number: T) -> T:
        return self.algebra.successor(number)


def two(g: Naturals[T]) -> T:
    return g.successor(g.successor(g.zero()))


def plus(left: Number, right: Number) -> Number:
    def total(g: Naturals[T]) -> T:
        return left(StartingAt(right(g), g))

    return total


if __name__ == "__main__":
    print(plus(two, plus(two, two))(AsInt()))
