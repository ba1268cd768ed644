"""Random choices that can be made again, and the search for the simplest ones that fail.

Hypothesis works the same way, but takes ten times as long to draw an example as a law takes to
run it. A stack of monads has a hundred laws.
"""

from collections.abc import Callable, Iterator, Sequence
from random import Random
from typing import TypeVar

A = TypeVar("A")

_MAX_ATTEMPTS = 1500


class Choices:
    """Picks options at random, or as they were recorded. The first option is the simplest."""

    def __init__(self, source: Random | Sequence[int]) -> None:
        self._source = source
        self.made: list[int] = []
        self.parts: list[slice] = []
        """Where in `made` each part of the example lies."""

    def pick(self, options: Sequence[A], weights: Sequence[float] | None = None) -> A:
        if isinstance(self._source, Random):
            (index,) = self._source.choices(range(len(options)), weights)
        elif len(self.made) < len(self._source):
            index = min(self._source[len(self.made)], len(options) - 1)
        else:
            index = 0
        self.made.append(index)
        return options[index]

    def part(self, draw: Callable[[], A]) -> A:
        """Draw something that may be replaced by a part of itself."""
        start = len(self.made)
        drawn = draw()
        self.parts.append(slice(start, len(self.made)))
        return drawn


def _simpler(choices: Choices) -> Iterator[list[int]]:
    """Other choices to try, the greatest simplification first."""
    made = choices.made
    for whole in reversed(choices.parts):
        before, after = made[: whole.start], made[whole.stop :]
        yield [*before, 0, 0, 0, *after]  # the simplest part takes three choices
        for part in choices.parts:
            if whole.start < part.start and part.stop <= whole.stop:
                yield [*before, *made[part], *after]
    for position, index in enumerate(made):
        before, after = made[:position], made[position + 1 :]
        for lower in range(index):
            yield [*before, lower, *after]


def shrunk(failing: Choices, fails: Callable[[Choices], bool]) -> Choices:
    """Choices that still fail, and that no single change makes simpler."""
    tried: set[tuple[int, ...]] = set()
    candidates = _simpler(failing)
    while len(tried) < _MAX_ATTEMPTS and (candidate := next(candidates, None)) is not None:
        if tuple(candidate) in tried:
            continue
        tried.add(tuple(candidate))
        again = Choices(candidate)
        if fails(again) and (len(again.made), again.made) < (len(failing.made), failing.made):
            failing = again
            candidates = _simpler(failing)
    return failing
