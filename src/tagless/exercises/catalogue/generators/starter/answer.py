from typing import Protocol, TypeVar

from language import Generators

from tagless.languages import Full

T = TypeVar("T")


class ShiftGenerators(Full[T], Generators[T], Protocol[T]):
    """The full language, with gather and emit as sugar."""
