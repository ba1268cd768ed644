"""A language on a monad of its own. ``(flip a b)`` is ``a`` or ``b``, each half of the time.

tagless run --language examples/probabilities.py:Probabilistic -e '(+ (flip 0 1) (flip 0 1))'
"""

from abc import abstractmethod
from fractions import Fraction
from math import prod
from typing import Never, Protocol, TypeAlias, TypeVar

from tagless import evaluate
from tagless.algebras import Assignment, Sequencing
from tagless.core import Environment, Runtime, Store, Value, typed, write
from tagless.interpreters import ImperativeEvaluator, Meaning, OwnMonad
from tagless.languages import Pure
from tagless.monads import IdentityK, List, ListK, Reader, Stack, StackK, State, Writer

T = TypeVar("T")


class Flips(Protocol[T]):
    @abstractmethod
    @typed("'a", heads="'a", tails="'a")
    def flip(self, heads: T, tails: T) -> T: ...


class Probabilistic(Pure[T], Assignment[T], Sequencing[T], Flips[T], Protocol[T]):
    """The value of a program is its distribution: each outcome with its probability."""


Brand: TypeAlias = StackK[Environment, Store, Never, Fraction, ListK[IdentityK]]


class Exact(ImperativeEvaluator[Brand], OwnMonad[Brand], Flips[Meaning[Brand]]):
    def __init__(self, runtime: Runtime) -> None:
        # Each outcome in the list has its own variables, and a log of the chances that led to it.
        self.outcomes = List()
        layers = Reader[Environment](), State[Store](), Writer[Fraction]()
        self.stack = Stack(*layers, over=self.outcomes)
        super().__init__(self.stack, self.stack, runtime)

    def flip(self, heads: Meaning[Brand], tails: Meaning[Brand]) -> Meaning[Brand]:
        m, span = self.stack, self.span
        tossed = m.then(m.tell(Fraction(1, 2)), m.choose([heads, tails]))

        def follow(side: Meaning[Brand]) -> Meaning[Brand]:
            self.runtime.step(span)  # there are exponentially many outcomes, so the limit counts
            return side

        return self.monad.bind(tossed, follow)

    def run(self, computation: Meaning[Brand]) -> object:
        endings = self.stack.lower(computation, environment=Environment.empty(), state=Store())
        found: dict[object, tuple[Value, Fraction]] = {}
        for ending in self.outcomes.iterate(endings):
            value = ending.value
            # All functions print alike, so outcomes that hold one are kept apart.
            key = id(value) if "#<procedure>" in write(value) else write(value)
            _, so_far = found.get(key, (value, Fraction(0)))
            found[key] = value, so_far + prod(ending.log)
        return [list(outcome) for outcome in found.values()]


if __name__ == "__main__":
    HEADS = "(define (heads n) (if (zero? n) 0 (+ (flip 1 0) (heads (- n 1))))) (heads 3)"
    for count, probability in evaluate(HEADS, Probabilistic):
        print(f"{count} heads: {probability}")
