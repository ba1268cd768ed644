"""Recursion that does not use Python's stack.

Write the function as a generator, and ``yield f(x)`` where it would call ``f(x)``.
"""

from collections.abc import Callable, Generator, Iterable
from functools import partial, wraps
from typing import Any, ParamSpec, TypeAlias, TypeVar

A = TypeVar("A")
P = ParamSpec("P")

Steps: TypeAlias = Generator[Any, Any, A]


def trampoline(steps: Steps[A]) -> A:
    """Run a generator, and the generators that it yields, to its result.

    An exception ends the whole run: a generator cannot catch one from a generator it yields.

    >>> def total(n):
    ...     return 0 if n == 0 else n + (yield total(n - 1))
    >>> trampoline(total(100_000))
    5000050000
    """
    waiting: list[Steps[Any]] = []
    result: Any = None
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
            steps, result = called, None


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
    """Let an algebra's generator method work from the top down: its carrier starts it later."""

    @wraps(method)
    def delay(*args: P.args, **kwargs: P.kwargs) -> Callable[[], Steps[A]]:
        return partial(method, *args, **kwargs)

    return delay
