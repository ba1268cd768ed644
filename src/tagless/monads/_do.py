"""Do-notation on generators.

A generator can be resumed only once from each point. When List or Cont comes back to a point
that it has already left, the block is run again from the start on the recorded results.
"""

from collections.abc import Callable, Generator
from functools import wraps
from typing import Any, ParamSpec, TypeAlias

from returns.primitives.hkt import Kind1

from ._chain import Chain, oldest_first
from ._monad import A, M, Monad

P = ParamSpec("P")

Do: TypeAlias = Generator[Kind1[M, object], Any, A]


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
            def replay(history: "Chain[object]") -> Do[M, A]:
                generator = block(*args, **kwargs)
                for result in oldest_first(history):
                    generator.send(result)
                return generator

            def advance(generator: Do[M, A], history: "Chain[object]", sent: object) -> Kind1[M, A]:
                try:
                    computation = generator.send(sent)
                except StopIteration as finished:
                    return monad.unit(finished.value)
                unused, now = [generator], (sent, history)
                return monad.bind(
                    computation,
                    lambda result: advance(unused.pop() if unused else replay(now), now, result),
                )

            return monad.defer(lambda: advance(replay(None), None, None))

        return start

    return decorate
