"""The Monad protocol: two operations to write, and all that follows from them."""

from __future__ import annotations  # or each inner `def` would build its types at every call

from abc import abstractmethod
from collections.abc import Callable, Iterable
from typing import Never, Protocol, TypeVar

from returns.primitives.hkt import Kind1

from ._chain import Chain, oldest_first
from ._untyped import Ignored, Intermediate

M = TypeVar("M")
A = TypeVar("A")
B = TypeVar("B")
C = TypeVar("C")


class Monad(Protocol[M]):
    """A way to sequence computations of the brand ``M``.

    Ours are stack-safe, since ``bind`` only describes the work: ``rest`` is called when the
    computation is run, from a loop. `StackSafe` does that for a monad that is not.
    """

    resumes_once: bool = False
    """Whether a run of ``bind`` calls ``rest`` at most once. If so, `do` keeps no history."""

    @abstractmethod
    def unit(self, value: A, /) -> Kind1[M, A]:
        """The computation that has no effect and yields ``value``."""

    @abstractmethod
    def bind(self, first: Kind1[M, A], rest: Callable[[A], Kind1[M, B]], /) -> Kind1[M, B]:
        """Run ``first``, and pass its result to ``rest``."""

    def fail(self, error: Exception, /) -> Kind1[M, A]:
        """Stop. The outermost Option or Except makes this a value; with neither, it raises."""

        def raising() -> Never:
            raise error

        return self.defer(raising)

    def defer(self, build: Callable[[], Kind1[M, A]], /) -> Kind1[M, A]:
        """Build a computation only when it is run. Use it for recursive definitions."""
        return self.bind(self.unit(None), lambda _: build())

    def then(self, first: Kind1[M, Ignored], second: Kind1[M, B], /) -> Kind1[M, B]:
        """Run ``first`` for its effect alone, and then ``second``."""
        return self.bind(first, lambda _: second)

    def fmap(self, function: Callable[[A], B], computation: Kind1[M, A], /) -> Kind1[M, B]:
        """Run ``computation``, and apply a plain function to its result."""
        return self.bind(computation, lambda value: self.unit(function(value)))

    def join(self, nested: Kind1[M, Kind1[M, A]], /) -> Kind1[M, A]:
        """Run ``nested``, and then the computation that it yields."""
        return self.bind(nested, lambda computation: computation)

    def bind2(
        self, left: Kind1[M, A], right: Kind1[M, B], rest: Callable[[A, B], Kind1[M, C]], /
    ) -> Kind1[M, C]:
        """Run ``left``, then ``right``, and pass both results to ``rest``."""
        return self.bind(left, lambda a: self.bind(right, lambda b: rest(a, b)))

    def kleisli(
        self, first: Callable[[A], Kind1[M, B]], second: Callable[[B], Kind1[M, C]], /
    ) -> Callable[[A], Kind1[M, C]]:
        """Compose two effectful functions, left to right."""
        return lambda value: self.bind(self.bind(self.unit(value), first), second)

    def fold_m(
        self, step: Callable[[B, A], Kind1[M, B]], initial: B, items: Iterable[A], /
    ) -> Kind1[M, B]:
        """Fold from the left with an effectful ``step``."""
        fixed = tuple(items)  # a computation may be run, or resumed, more than once

        def from_index(index: int, total: B) -> Kind1[M, B]:
            if index == len(fixed):
                return self.unit(total)
            return self.bind(step(total, fixed[index]), lambda new: from_index(index + 1, new))

        return self.defer(lambda: from_index(0, initial))

    def map_m(
        self, function: Callable[[A], Kind1[M, B]], items: Iterable[A], /
    ) -> Kind1[M, list[B]]:
        """Apply an effectful function to each item in turn, and collect the results."""

        def collect(done: Chain[B], item: A) -> Kind1[M, Chain[B]]:
            return self.fmap(lambda result: (result, done), function(item))

        nothing_yet: Chain[B] = None
        return self.fmap(oldest_first, self.fold_m(collect, nothing_yet, items))

    def sequence(self, computations: Iterable[Kind1[M, A]], /) -> Kind1[M, list[A]]:
        """Run the computations in turn, and collect the results."""
        return self.map_m(lambda computation: computation, computations)

    def try_map(
        self, function: Callable[..., B], /, *operands: Kind1[M, Intermediate]
    ) -> Kind1[M, B]:
        """Run the operands and call ``function`` on their results. What it raises is a `fail`."""

        def attempt(*values: object) -> Kind1[M, B]:
            try:
                return self.unit(function(*values))
            except Exception as error:
                return self.fail(error)

        if len(operands) == 1:
            (only,) = operands
            return self.bind(only, attempt)
        if len(operands) == 2:
            left, right = operands
            return self.bind2(left, right, attempt)
        return self.bind(self.sequence(operands), lambda values: attempt(*values))


def resumes_once(monad: Monad[M]) -> bool:
    """A monad need not inherit from `Monad`, and then it promises nothing."""
    return getattr(monad, "resumes_once", False)
