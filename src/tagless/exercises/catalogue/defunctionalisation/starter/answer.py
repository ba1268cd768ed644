from collections.abc import Mapping
from dataclasses import dataclass
from typing import TypeAlias

from tagless import Term

IntSet: TypeAlias = object  # make this the union of your records


def multiples(factor: int) -> IntSet:
    raise NotImplementedError


def complement(inner: IntSet) -> IntSet:
    raise NotImplementedError


def union(first: IntSet, second: IntSet) -> IntSet:
    raise NotImplementedError


def contains(numbers: IntSet, n: int) -> bool:
    raise NotImplementedError


# Add your records to these unions. In quotes, they can name classes that come later.
Value: TypeAlias = "int"
Continuation: TypeAlias = "Done"
Env: TypeAlias = Mapping[str, Value]


@dataclass(frozen=True)
class Done:
    """The first continuation."""


@dataclass(frozen=True)
class Evaluate:
    term: Term
    env: Env
    k: Continuation


@dataclass(frozen=True)
class Return:
    k: Continuation
    value: Value


def step(state: Evaluate | Return) -> "Evaluate | Return | Value":
    raise NotImplementedError
