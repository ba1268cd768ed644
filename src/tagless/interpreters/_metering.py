"""The depth limit, for a monad whose continuation we cannot see."""

from collections.abc import Callable
from typing import TypeVar

from ..core import Runtime, Span
from ..monads import Kind1, Monad

M = TypeVar("M")
A = TypeVar("A")
B = TypeVar("B")


class Metered(Monad[M]):
    """Notes the depth of the innermost waiting bind. A call is one deeper than that."""

    def __init__(self, monad: Monad[M], runtime: Runtime) -> None:
        self._monad = monad
        self._runtime = runtime
        self._depth = 0  # of the call that is running
        self._waiting = 0  # the depth at which the innermost waiting bind began
        self._checked = 0  # the runtime has allowed every depth up to this

    def unit(self, value: A, /) -> Kind1[M, A]:
        return self._monad.unit(value)

    def fail(self, error: Exception, /) -> Kind1[M, A]:
        return self._monad.fail(error)

    def bind(self, first: Kind1[M, A], rest: Callable[[A], Kind1[M, B]], /) -> Kind1[M, B]:
        def wait() -> Kind1[M, B]:
            before = self._depth, self._waiting
            self._waiting = self._depth

            def resume(value: A) -> Kind1[M, B]:
                leaving = self._depth
                self._depth, self._waiting = before
                if self._depth > leaving:  # as when a search goes back to a choice
                    self._runtime._jump(leaving, self._depth)
                return rest(value)

            return self._monad.bind(first, resume)

        return self._monad.defer(wait)

    def call(self, span: Span | None) -> None:
        """A call begins at ``span``. If it is too deep, this raises."""
        self._depth = self._waiting + 1
        if self._depth > self._checked:
            self._checked = self._runtime.descend(self._depth, span)
