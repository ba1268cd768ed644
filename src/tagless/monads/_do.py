"""Do-notation on generators.

A generator can be resumed only once from each point. When List or Cont comes back to a point
that it has already left, the block is run again from the start on the recorded results.
"""

from __future__ import annotations  # or each inner `def` would build its types at every call

from collections.abc import Callable, Generator
from contextlib import suppress
from functools import partial, wraps
from typing import Generic, ParamSpec, TypeAlias

from returns.primitives.hkt import Kind1

from ._chain import Chain, oldest_first
from ._cursors import Rewindable, is_plain_iterator
from ._monad import A, M, Monad, resumes_once
from ._tape import LazyChoices
from ._unreplayable import warn_of_iterators
from ._untyped import Intermediate

P = ParamSpec("P")

Do: TypeAlias = Generator[Kind1[M, Intermediate], Intermediate, A]
"""``Do[M, A]`` is the return type of a `do` block in the brand ``M`` whose result is an ``A``."""


def perform(computation: Kind1[M, A], /) -> Do[M, A]:
    """In a `do` block, ``yield from perform(c)`` is the result of ``c``, with its type."""
    result: A = yield computation
    return result


def do(monad: Monad[M], /) -> Callable[[Callable[P, Do[M, A]]], Callable[P, Kind1[M, A]]]:
    """Turn a generator function into a function that returns a computation of ``monad``.

    The block may be replayed, so it must do all its effects through the monad.

    >>> from tagless.monads import IdentityK, List, ListK
    >>> m = List()
    >>> @do(m)
    ... def sums() -> Do[ListK[IdentityK], int]:
    ...     x = yield from perform(m.choose([1, 2]))
    ...     y = yield from perform(m.choose([10, 20]))
    ...     return x + y
    >>> m.run(sums())
    [11, 21, 12, 22]
    """

    def decorate(block: Callable[P, Do[M, A]]) -> Callable[P, Kind1[M, A]]:
        @wraps(block)
        def start(*args: P.args, **kwargs: P.kwargs) -> Kind1[M, A]:
            if resumes_once(monad):
                begin = partial(block, *args, **kwargs)
                return monad.defer(lambda: _straight_on(monad, _checked(begin(), block), None))
            return _Replayable(monad, block, args, kwargs).start()

        return start

    return decorate


def _checked(generator: Do[M, A], block: object) -> Do[M, A]:
    if not hasattr(generator, "send"):
        name = getattr(block, "__name__", "")
        raise TypeError(f"the `do` block {name} has no `yield from perform(...)` in it")
    return generator


def _straight_on(monad: Monad[M], generator: Do[M, A], sent: object) -> Kind1[M, A]:
    """The rest of a block, in a monad that never comes back."""
    try:
        computation = generator.send(sent)
    except StopIteration as finished:
        return monad.unit(finished.value)
    is_resumed = False

    def resume(result: object) -> Kind1[M, A]:
        nonlocal is_resumed
        if is_resumed:
            raise RuntimeError(f"{type(monad).__name__} came back, but has `resumes_once = True`")
        is_resumed = True
        return _straight_on(monad, generator, result)

    return monad.bind(computation, resume)


class _Replayable(Generic[M, A]):
    """One call of a generator function. A history is all that one generator has been sent."""

    def __init__(
        self,
        monad: Monad[M],
        block: Callable[..., Do[M, A]],
        args: tuple[object, ...],
        kwargs: dict[str, object],
    ) -> None:
        self._monad = monad
        self._block = block
        self._args = [_kept(value) for value in args]
        self._kwargs = {name: _kept(value) for name, value in kwargs.items()}
        self._is_inspected = False

    def start(self) -> Kind1[M, A]:
        return self._monad.defer(lambda: self._advance(self._new_generator(), None, None))

    def _new_generator(self) -> Do[M, A]:
        args = [_fresh(value) for value in self._args]
        kwargs = {name: _fresh(value) for name, value in self._kwargs.items()}
        return _checked(self._block(*args, **kwargs), self._block)

    def _advance(self, generator: Do[M, A], earlier: Chain[object], sent: object) -> Kind1[M, A]:
        lazy_choices = LazyChoices.count
        try:
            computation = generator.send(sent)
        except StopIteration as finished:
            return self._monad.unit(finished.value)
        history = (sent, earlier)
        line = _line_of(generator)
        waiting: Do[M, A] | None = generator
        # `choose(x for x in ...)` reads the block's variables later, so they must stay as they are.
        must_stay = LazyChoices.count != lazy_choices

        def resume(result: object) -> Kind1[M, A]:
            nonlocal waiting
            if waiting is None or must_stay:
                return self._advance(self._replayed(history, line), history, result)
            paused = waiting
            waiting = None  # it moves on now, so whoever comes back here needs a new one
            return self._advance(paused, history, result)

        return self._monad.bind(computation, resume)

    def _replayed(self, history: Chain[object], line: int | None) -> Do[M, A]:
        results = oldest_first(history)
        if not self._is_inspected:
            self._is_inspected = True
            given = [*self._args, *self._kwargs.values(), *results]
            warn_of_iterators(self._block, (x for x in given if not isinstance(x, Rewindable)))
        generator = self._new_generator()
        with suppress(StopIteration):
            for sent in results:
                generator.send(sent)
            if _line_of(generator) == line:
                return generator
        name = getattr(self._block, "__name__", "")
        raise RuntimeError(
            f"the `do` block {name} went another way when it was run again from its start: "
            "it must do its effects through the monad, and cannot read an iterator twice"
        )


def _line_of(generator: object) -> int | None:
    """The line at which it is paused."""
    frame = getattr(generator, "gi_frame", None)
    return frame.f_lineno if frame else None


def _kept(argument: Intermediate) -> object:
    return Rewindable(argument) if is_plain_iterator(argument) else argument


def _fresh(argument: object) -> object:
    return argument.cursor() if isinstance(argument, Rewindable) else argument
