"""Where a generator gets its choices from: Hypothesis, or a seeded sequence that is far quicker."""

from abc import ABC, abstractmethod
from collections.abc import Callable, Sequence
from functools import lru_cache
from random import Random
from typing import TypeVar

from hypothesis import given, seed
from hypothesis import strategies as st

from ._settings import PROGRAMS_SEED, seeded

A = TypeVar("A")

_EXAMPLES_KEPT = 20
_DEEPEST = 30


class Dice(ABC):
    """Hypothesis shrinks each choice towards its lowest, or first, answer."""

    @abstractmethod
    def between(self, low: int, high: int) -> int: ...

    @abstractmethod
    def coin(self) -> bool: ...

    @abstractmethod
    def pick(self, options: Sequence[A]) -> A: ...

    @abstractmethod
    def example(self, strategy: st.SearchStrategy[A]) -> A: ...

    @abstractmethod
    def apart(self, how: "Callable[[Dice], A]") -> A:
        """The choices for one subterm."""

    def one_in(self, count: int) -> bool:
        return self.between(0, count - 1) == count - 1


class DrawnDice(Dice):
    def __init__(self, draw: st.DrawFn) -> None:
        self._draw = draw

    def between(self, low: int, high: int) -> int:
        return self._draw(st.integers(low, high))

    def coin(self) -> bool:
        return self._draw(st.booleans())

    def pick(self, options: Sequence[A]) -> A:
        return options[self._draw(st.sampled_from(range(len(options))))]

    def example(self, strategy: st.SearchStrategy[A]) -> A:
        return self._draw(strategy)

    def apart(self, how: Callable[[Dice], A]) -> A:
        # A draw of its own for each node lets Hypothesis replace a term by one of its subterms.
        return self._draw(as_strategy(how))


@st.composite
def as_strategy(draw: st.DrawFn, how: Callable[[Dice], A]) -> A:
    """A generator as a strategy."""
    return how(DrawnDice(draw))


class TooDeep(Exception):
    """The term that is being generated shows no sign of ending."""


class SeededDice(Dice):
    def __init__(self, seed: int) -> None:
        self._fraction = Random(seed).random  # the one method that Python promises not to change
        self._depth = 0

    def between(self, low: int, high: int) -> int:
        return low + int(self._fraction() * (high - low + 1))

    def coin(self) -> bool:
        return self._fraction() < 0.5

    def pick(self, options: Sequence[A]) -> A:
        return options[int(self._fraction() * len(options))]

    def example(self, strategy: st.SearchStrategy[A]) -> A:
        examples: list[A] = examples_of(strategy)
        return self.pick(examples)

    def apart(self, how: Callable[[Dice], A]) -> A:
        self._depth += 1
        try:
            if self._depth > _DEEPEST:
                raise TooDeep
            return how(self)
        finally:
            self._depth -= 1

    def shuffled(self, items: Sequence[A]) -> list[A]:
        return sorted(items, key=lambda _: self._fraction())

    def some(self, items: Sequence[A], count: int) -> list[A]:
        return self.shuffled(items)[:count]


@lru_cache(maxsize=256)
def examples_of(strategy: st.SearchStrategy[A]) -> list[A]:
    """A few, which are the same on every run."""
    examples: list[A] = []

    @seed(PROGRAMS_SEED)
    @seeded(_EXAMPLES_KEPT)
    @given(strategy)
    def collect(example: A) -> None:
        examples.append(example)

    collect()
    return examples
