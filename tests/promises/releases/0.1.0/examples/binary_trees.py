"""Object algebras are not only for interpreters. A tree is a function from any tree algebra."""

from abc import abstractmethod
from typing import Protocol, TypeVar

from tagless import parse, reify, show
from tagless.core import depth, product

T = TypeVar("T")


class Trees(Protocol[T]):
    @abstractmethod
    def leaf(self, label: int) -> T: ...

    @abstractmethod
    def node(self, left: T, right: T) -> T: ...


class Total(Trees[int]):
    def leaf(self, label: int) -> int:
        return label

    def node(self, left: int, right: int) -> int:
        return left + right


class Fringe(Trees[list[int]]):
    def leaf(self, label: int) -> list[int]:
        return [label]

    def node(self, left: list[int], right: list[int]) -> list[int]:
        return left + right


def tree(g: Trees[T]) -> T:
    return g.node(g.node(g.leaf(1), g.leaf(2)), g.leaf(3))


if __name__ == "__main__":
    print(tree(Total()), tree(Fringe()))
    print(tree(product(Trees, Total(), Fringe())))  # both in one pass
    print(show(tree), "has depth", depth(reify(tree)))
    print(parse("(node (leaf 20) (leaf 22))", Trees)(Total()))
