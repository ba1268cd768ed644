"""Do-notation on generators.

A generator can be resumed only once from each point. When List or Cont comes back to a point
that it has already left, the block is run again from the start on the recorded results.
"""

from __future__ import annotations  # or each inner `def` would build its types at every call

from collections.abc import Callable, Generator
from functools import partial, wraps
from typing import Generic, ParamSpec, TypeAlias

from returns.primitives.hkt import Kind1

from ._chain import Chain, oldest_first
from ._monad import A, M, Monad
from ._untyped import Intermediate

P = ParamSpec("P")

Do: TypeAlias = Generator[Kind1[M, object], Intermediate, A]
"""``Do[M, A]`` is the return type of a `do` block in the brand ``M`` whose result is an ``A``."""


def perform(computation: Kind1[M, A], /) -> Do[M, A]:
    """In a `do` block, ``yield from perform(c)`` is the result of ``c``, with its type."""
    result: A = yield computation
    return result


def do(monad: Monad[M], /) -> Callable[[Callable[P, Do[M, A]]], Callable[P, Kind1[M, A]]]:
    """Turn a generator function into a function that returns a computation of ``monad``.

    The block may be replayed, so it must do all its effects through the monad.

    >>> from tagless.monads import List
    >>> m = List()
    >>> @do(m)
    ... def sums():
    ...     x = yield from perform(m.choose([1, 2]))
    ...     y = yield from perform(m.choose([10, 20]))
    ...     return x + y
    >>> m.run(sums())
    [11, 21, 12, 22]
    """

    def decorate(block: Callable[P, Do[M, A]]) -> Callable[P, Kind1[M, A]]:
        @wraps(block)
        def start(*args: P.args, **kwargs: P.kwargs) -> Kind1[M, A]:
            return _Block(monad, partial(block, *args, **kwargs)).start()

        return start

    return decorate


class _Block(Generic[M, A]):
    """One call of a generator function. A history is all that one generator has been sent."""

    def __init__(self, monad: Monad[M], new_generator: Callable[[], Do[M, A]]) -> None:
        self._monad = monad
        self._new_generator = new_generator

    def start(self) -> Kind1[M, A]:
        return self._monad.defer(lambda: self._advance(self._new_generator(), None, None))

    def _replayed(self, history: Chain[object]) -> Do[M, A]:
        generator = self._new_generator()
        for sent in oldest_first(history):
            generator.send(sent)
        return generator

    def _advance(self, generator: Do[M, A], earlier: Chain[object], sent: object) -> Kind1[M, A]:
        try:
            computation = generator.send(sent)
        except StopIteration as finished:
            return self._monad.unit(finished.value)
        history = (sent, earlier)
        waiting: Do[M, A] | None = generator

        def resume(result: object) -> Kind1[M, A]:
            nonlocal waiting
            paused = waiting or self._replayed(history)
            waiting = None  # it moves on now, so whoever comes back here needs a new one
            return self._advance(paused, history, result)

        return self._monad.bind(computation, resume)
