"""A language on a monad of its own. ``(flip a b)`` is ``a`` or ``b``, each half of the time.

tagless run --language examples/probabilities.py:Probabilistic -e '(+ (flip 0 1) (flip 0 1))'
"""

from abc import abstractmethod
from fractions import Fraction
from math import prod
from typing import Protocol, TypeAlias, TypeVar

from tagless import evaluate
from tagless.algebras import Assignment, Sequencing
from tagless.core import Environment, Runtime, Store, Value, typed, write
from tagless.interpreters import ImperativeEvaluator, Meaning, OwnMonad
from tagless.languages import Pure
from tagless.monads import (
    IdentityK,
    List,
    ListK,
    ReaderK,
    ReaderT,
    StateK,
    StateT,
    WriterK,
    WriterT,
)

T = TypeVar("T")


class Flips(Protocol[T]):
    @abstractmethod
    @typed("'a", heads="'a", tails="'a")
    def flip(self, heads: T, tails: T) -> T: ...


class Probabilistic(Pure[T], Assignment[T], Sequencing[T], Flips[T], Protocol[T]):
    """The value of a program is its distribution: each outcome with its probability."""


# A distribution is a list of outcomes, each with a log of the chances that led to it.
Distribution: TypeAlias = WriterK[Fraction, ListK[IdentityK]]
# The store lies over it, so each outcome has its own variables.
Stateful: TypeAlias = StateK[Store, Distribution]
Stack: TypeAlias = ReaderK[Environment, Stateful]


class Exact(ImperativeEvaluator[Stack], OwnMonad[Stack], Flips[Meaning[Stack]]):
    def __init__(self, runtime: Runtime) -> None:
        self.outcomes = List()
        self.chances = WriterT[Fraction, ListK[IdentityK]](self.outcomes)
        self.stores = StateT[Store, Distribution](self.chances)
        self.scopes = ReaderT[Environment, Stateful](self.stores)
        super().__init__(self.scopes, self.scopes.lift_state(self.stores), runtime)

    def flip(self, heads: Meaning[Stack], tails: Meaning[Stack]) -> Meaning[Stack]:
        d, span = self.chances, self.span
        either = d.lift(self.outcomes.choose([heads, tails]))
        tossed = d.bind(d.tell(Fraction(1, 2)), lambda _: either)

        def follow(side: Meaning[Stack]) -> Meaning[Stack]:
            self.runtime.step(span)  # there are exponentially many outcomes, so the limit counts
            return side

        return self.monad.bind(self.scopes.lift(self.stores.lift(tossed)), follow)

    def run(self, computation: Meaning[Stack]) -> object:
        weighted = self.stores.run(self.scopes.run(computation, Environment.empty()), Store())
        found: dict[object, tuple[Value, Fraction]] = {}
        for (value, _), chances in self.outcomes.iterate(self.chances.run(weighted)):
            # All functions print alike, so outcomes that hold one are kept apart.
            key = id(value) if "#<procedure>" in write(value) else write(value)
            _, so_far = found.get(key, (value, Fraction(0)))
            found[key] = value, so_far + prod(chances)
        return [list(outcome) for outcome in found.values()]


if __name__ == "__main__":
    HEADS = "(define (heads n) (if (zero? n) 0 (+ (flip 1 0) (heads (- n 1))))) (heads 3)"
    for count, probability in evaluate(HEADS, Probabilistic):
        print(f"{count} heads: {probability}")
