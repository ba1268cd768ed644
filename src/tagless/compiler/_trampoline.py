"""Running compiled code that is in CPS.

Such code never makes a call itself: it returns a `Bounce`, and one loop makes them all. The lists
here are linked tuples, which are quick to make, and which a continuation can keep without a copy.
"""

from collections.abc import Callable
from typing import TypeAlias

from ..core import Value
from ..runtime import COMPILED, UNSET
from ._catching import Catching
from ._depth import Run

Function: TypeAlias = Callable[..., "Bounce"]
"""It takes a depth, an argument and a continuation. A continuation ignores all but the argument."""

Bounce: TypeAlias = tuple[Function | None, int | None, Value, Function | None]
"""The next call: ``(function, depth, argument, continuation)``. With no function, the run ends."""

Handlers: TypeAlias = "tuple[Function, Handlers] | None"
"""``(innermost, the others)``"""

Resets: TypeAlias = "tuple[Function, Handlers, int, int, Resets] | None"
"""What waits outside the innermost reset: ``(continuation, handlers, bottom, floor, others)``."""

globals()[COMPILED] = True  # the continuations that are made below are values of a program


class Trampoline:
    """The loop, with the open resets and the handlers. Compiled code knows it as ``control``.

    A continuation reaches to the nearest reset. Its code has counted its depth from ``floor``,
    which is truly ``bottom`` deep: the two differ once it is resumed somewhere else.
    """

    def __init__(self, run: Run, catching: Catching) -> None:
        self.end = self._end
        """The continuation at a reset. It is kept, since each ``self._end`` is a new object."""
        self._run = run
        self._jumped = run._runtime._jump
        self._catching = catching
        self._resets: Resets = None
        self._handlers: Handlers = None
        """Those inside the innermost reset."""
        self._bottom = 0
        self._floor = 0

    def drive(self, run: Run, function: Function, argument: Value) -> Value:
        """Make one call for the host, which may itself have been called by an outer run."""
        waiting = self._run, self._resets, self._handlers, self._bottom, self._floor
        self._run = run
        self._resets = self._handlers = None
        self._bottom = self._floor = 0
        first: Bounce = function, 0, argument, self.end
        f, depth, x, k = first
        try:
            while True:
                try:
                    while f is not None:
                        f, depth, x, k = f(depth, x, k)
                    return x
                except Exception as error:
                    while self._handlers is None:
                        if self._leave_reset() is None:
                            raise
                    x = self._catching.caught(error)
                    if x is UNSET:
                        raise
                    f, self._handlers = self._handlers
        finally:
            self._run, self._resets, self._handlers, self._bottom, self._floor = waiting

    def _stand_on(self, floor: int, handlers: Handlers) -> None:
        """Get ready for code that has counted from ``floor``."""
        self._floor = floor
        self._handlers = handlers
        if self._bottom - floor != self._run.offset:
            self._run.shift_origin(self._bottom - floor)

    def _leave_reset(self) -> Function | None:
        """The continuation outside the innermost reset, if one is open."""
        if self._resets is None:
            return None
        k, handlers, self._bottom, floor, self._resets = self._resets
        self._stand_on(floor, handlers)
        return k

    def _end(self, _depth: object, value: Value, _k: object) -> Bounce:
        return self._leave_reset(), None, value, None

    # Compiled code calls the rest, each with its depth first.

    def reset(self, depth: int, k: Function) -> None:
        self._resets = (k, self._handlers, self._bottom, self._floor, self._resets)
        self._bottom += depth - self._floor
        self._floor = depth
        self._handlers = None

    def letcc(self, depth: int, k: Function) -> Function:
        floor, handlers = self._floor, self._handlers

        def jump(from_depth: int, value: Value, _caller: Function) -> Bounce:
            self._jumped(self._bottom + from_depth - self._floor, self._bottom + depth - floor)
            self._stand_on(floor, handlers)
            return k, None, value, None

        return jump

    def shift(self, depth: int, k: Function) -> Function:
        floor, handlers = self._floor, self._handlers
        height = depth - floor
        self._jumped(self._bottom + height, self._bottom)
        self._stand_on(depth, None)

        def compose(depth: int, value: Value, caller: Function) -> Bounce:
            if caller is not self.end:  # a tail call under a reset needs no second one
                self.reset(depth, caller)
            self._jumped(self._bottom, self._bottom + height)
            self._stand_on(floor, handlers)
            if floor + self._run.offset > self._run.checked:
                self._run.descend(floor, None)
            return k, None, value, None

        return compose

    def guard(self, _depth: int, handler: Function) -> None:
        self._handlers = (handler, self._handlers)

    def unguard(self, _depth: int) -> None:
        assert self._handlers is not None  # each `unguard` follows its `guard`
        _, self._handlers = self._handlers
