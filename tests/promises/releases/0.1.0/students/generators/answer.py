from typing import Protocol, TypeVar

from language import Generators

from tagless.core import fresh
from tagless.languages import Full

T = TypeVar("T")


class ShiftGenerators(Full[T], Generators[T], Protocol[T]):
    """The full language, with gather and emit as sugar."""

    def gather(self, body: T, /) -> T:
        return self.reset(self.seq(body, self.nil()))

    def emit(self, value: T, /) -> T:
        item, k = fresh("item"), fresh("k")
        rest = self.app(self.var(k), self.void())
        return self.let(item, value, self.shift(k, self.cons(self.var(item), rest)))
