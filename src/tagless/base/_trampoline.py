"""Recursion that does not use Python's stack.

Write the function as a generator, and ``yield f(x)`` where it would call ``f(x)``.
"""

from collections.abc import Callable, Generator, Iterable
from functools import partial, wraps
from typing import Any, ParamSpec, TypeAlias, TypeVar

A = TypeVar("A")
P = ParamSpec("P")

# Each call that is yielded has a result of its own type, which a generator's type cannot say.
Steps: TypeAlias = Generator[Any, Any, A]
"""A call that `trampoline` can run: ``Steps[int]`` is a generator that returns an ``int``.

It yields the calls that it makes, and is sent the result of each.
"""

ROOM = 40
"""How many of Python's frames a hot walk may take, before it goes on with a stack of its own.

Plain recursion is several times quicker, and few programs nest deeper.
"""


def trampoline(steps: Steps[A]) -> A:
    """Run a generator, and the generators that it yields, to its result.

    An exception ends the whole run: a generator cannot catch one from a generator it yields.

    >>> def total(n: int) -> Steps[int]:
    ...     return 0 if n == 0 else n + (yield total(n - 1))
    >>> trampoline(total(100_000))
    5000050000
    """
    waiting: list[Steps[Any]] = []
    result: Any = None  # of whichever call ended last
    while True:
        try:
            called = steps.send(result)
        except StopIteration as finished:
            result = finished.value
            if not waiting:
                answer: A = result
                return answer
            steps = waiting.pop()
        else:
            waiting.append(steps)
            steps = called
            result = None


def done(value: A) -> Steps[A]:
    """The steps of a result that is already known."""
    yield from ()
    return value


def result_of(call: Steps[A]) -> Steps[A]:
    """``yield from result_of(call)`` is ``yield call`` with its type."""
    result: A = yield call
    return result


def each(calls: Iterable[Steps[A]]) -> Steps[list[A]]:
    """Run several in turn, and collect their results."""
    results = []
    for call in calls:
        results.append((yield call))
    return results


def delayed(method: Callable[P, Steps[A]]) -> Callable[P, Callable[[], Steps[A]]]:
    """Let an algebra's generator method work from the top down: its carrier starts it later.

    The carrier is a function of no arguments that gives `Steps`. So a method runs a subterm by
    ``yield subterm()``, when and as often as it likes, and `trampoline` runs the whole.

    >>> from tagless import parse
    >>> Later = Callable[[], Steps[int]]
    >>> class Calculator:
    ...     @delayed
    ...     def num(self, value: int) -> Steps[int]:
    ...         yield from ()
    ...         return value
    ...     @delayed
    ...     def add(self, left: Later, right: Later) -> Steps[int]:
    ...         return sum([(yield left()), (yield right())])
    >>> start = parse("(+ 1 2)")(Calculator())
    >>> trampoline(start())
    3
    """

    @wraps(method)
    def delay(*args: P.args, **kwargs: P.kwargs) -> Callable[[], Steps[A]]:
        return partial(method, *args, **kwargs)

    return delay
