"""What your properties may ask of a subject."""

from typing import Protocol, TypeAlias, TypeVar

from tagless.monads import IdentityK, Kind1, MonadState, StateK

A = TypeVar("A")

Stateful: TypeAlias = Kind1[StateK[int, IdentityK], A]
"""A computation. ``Stateful[str]`` yields a string."""


class Subject(MonadState[StateK[int, IdentityK], int], Protocol):
    """A State monad of integers."""

    def run(self, computation: Stateful[A], state: int, /) -> tuple[A, int]:
        """Start from ``state``, and give the result and the last state."""
        ...
