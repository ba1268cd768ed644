"""What compiled code calls while it runs."""

from collections.abc import Callable
from types import FunctionType
from typing import Any, Never, TypeAlias

from ..base import unbound, used_too_early
from ..core import NIL, Box, Foreign, Pair, Raised, Runtime, Span, Value
from ..runtime import ALREADY_VALUES, COMPILED, UNSET, HostTuple, not_a_condition, not_a_function
from ._recursion_limit import RECURSION_LIMIT, frames_in_use

Bounce: TypeAlias = tuple[Any, Any, Any, Any]

_SPARE_FRAMES = 250  # for primitives and the host's functions
_STRIDE = 4096

globals()[COMPILED] = True  # the continuations that are made below are values of a program


def _unbound(name: str, span: Span | None) -> Never:
    raise unbound(name, span)


def _too_early(name: str, span: Span | None) -> Never:
    raise used_too_early(name, span)


def _truth(value: Value, span: Span | None) -> bool:
    if type(value) is not bool:
        raise not_a_condition(value, span)
    return value


def call_other(function: Value, argument: Value, span: Span | None) -> Value:
    if not isinstance(function, Foreign):
        raise not_a_function(function, span)
    return function.call(argument, span)


HELPERS: dict[str, object] = {
    "__builtins__": {},
    COMPILED: True,
    "type": type,
    "int": int,
    "float": float,
    "tuple": tuple,
    "function": FunctionType,
    "Pair": Pair,
    "Box": Box,
    "HostTuple": HostTuple,
    "plain": ALREADY_VALUES,
    "NIL": NIL,
    "UNSET": UNSET,
    "Raised": Raised,
    "unbound": _unbound,
    "too_early": _too_early,
    "truth": _truth,
    "call_other": call_other,
}


class Run:
    """One call from the host. It watches the depth, and keeps Python's limit out of the way.

    Compiled code counts its own depth, and calls `descend` when that passes the global ``checked``.
    """

    def __init__(self, runtime: Runtime, namespace: dict[str, Any], frames_per_call: int) -> None:
        self._runtime, self._namespace, self._frames_per_call = runtime, namespace, frames_per_call
        self._reserved = frames_in_use() + _SPARE_FRAMES
        self._fits = (RECURSION_LIMIT.usual() - self._reserved) // frames_per_call
        self._checked = 0
        self._offset = 0
        """The true depth, less the one that the running code has counted."""

    def __enter__(self) -> None:
        self._outer = {name: self._namespace.get(name) for name in ("checked", "descend")}
        self._namespace.update(checked=0, descend=self.descend)

    def __exit__(self, *_: object) -> None:
        self._namespace.update(self._outer)
        RECURSION_LIMIT.release(self)

    def descend(self, counted: int, span: Span | None) -> None:
        depth = counted + self._offset
        if depth > self._fits:
            self._fits = depth + min(abs(depth) + 1, _STRIDE)
            RECURSION_LIMIT.require(self, self._reserved + self._fits * self._frames_per_call)
        self._checked = min(self._runtime.descend(depth, span), self._fits)
        self._namespace["checked"] = self._checked - self._offset

    def shift_origin(self, offset: int) -> None:
        self._offset = offset
        self._namespace["checked"] = self._checked - offset


class Control:
    """The trampoline of a program in CPS, with its open resets and its handlers.

    A continuation reaches to the nearest reset. Its code has counted its depth from ``floor``,
    which is truly ``bottom`` deep: the two differ once it is resumed somewhere else.
    """

    def __init__(self) -> None:
        self.end = self._end
        self._run: Any = None
        self._outer: Any = None
        self._handlers: Any = None
        self._bottom = self._floor = 0

    def drive(self, run: Run, function: Any, argument: Value) -> Value:
        waiting = self._run, self._outer, self._handlers, self._bottom, self._floor
        self._run, self._outer, self._handlers, self._bottom, self._floor = run, None, None, 0, 0
        f, depth, x, k = function, 0, argument, self.end
        try:
            while True:
                try:
                    while f is not None:
                        f, depth, x, k = f(depth, x, k)
                    return x
                except Raised as raised:
                    while self._handlers is None:
                        if self._outer is None:
                            raise
                        self._close()
                    (f, self._handlers), x = self._handlers, raised.value
        finally:
            self._run, self._outer, self._handlers, self._bottom, self._floor = waiting

    def _stand_on(self, floor: int, handlers: Any) -> None:
        self._floor, self._handlers = floor, handlers
        if self._bottom - floor != self._run._offset:
            self._run.shift_origin(self._bottom - floor)

    def _close(self) -> Any:
        k, handlers, self._bottom, floor, self._outer = self._outer
        self._stand_on(floor, handlers)
        return k

    def _end(self, _: Any, value: Value, __: Any) -> Bounce:
        return self._outer and self._close(), None, value, None

    def reset(self, depth: int, k: Any) -> None:
        self._outer = (k, self._handlers, self._bottom, self._floor, self._outer)
        self._bottom += depth - self._floor
        self._floor, self._handlers = depth, None

    def letcc(self, _: int, k: Any) -> Callable[..., Bounce]:
        floor, handlers = self._floor, self._handlers

        def jump(_: int, value: Value, __: Any) -> Bounce:
            self._stand_on(floor, handlers)
            return k, None, value, None

        return jump

    def shift(self, depth: int, k: Any) -> Callable[..., Bounce]:
        floor, handlers = self._floor, self._handlers
        self._stand_on(depth, None)

        def compose(depth: int, value: Value, caller: Any) -> Bounce:
            if caller is not self.end:
                self.reset(depth, caller)
            self._stand_on(floor, handlers)
            if floor > self._run._checked - self._run._offset:
                self._run.descend(floor, None)
            return k, None, value, None

        return compose

    def guard(self, _: int, handler: Any) -> None:
        self._handlers = (handler, self._handlers)

    def unguard(self, _: int) -> None:
        self._handlers = self._handlers[1]
