"""A Python function in a program, which gives it its arguments one by one."""

import sys
from collections.abc import Callable
from typing import TYPE_CHECKING, NamedTuple

from ..base import Span
from ._foreign import Bare, Foreign, Unfinished, failure_of_host
from ._values import Value

if TYPE_CHECKING:
    from ._conversion import Bridge


class Arity(NamedTuple):
    least: int
    most: int


def arity_of(function: Callable[..., object]) -> Arity:
    """How many arguments it takes: one or more, if it does not say, as ``max`` does not."""
    import inspect

    try:
        parameters = list(inspect.signature(function).parameters.values())
    except Exception:
        return Arity(1, sys.maxsize)
    positional = [p for p in parameters if p.kind in (p.POSITIONAL_ONLY, p.POSITIONAL_OR_KEYWORD)]
    is_variadic = any(p.kind is p.VAR_POSITIONAL for p in parameters)
    required = sum(p.default is p.empty for p in positional)
    return Arity(required, sys.maxsize if is_variadic else len(positional))


class HostFunction(Foreign):
    """It has had ``count`` arguments so far. They are linked: ``(last, earlier)``."""

    __slots__ = ("_arity", "_given", "bridge", "count", "function")

    def __init__(
        self, bridge: "Bridge", function: Callable[..., object], arity: Arity | None = None
    ) -> None:
        self.bridge, self.function, self._arity = bridge, function, arity
        self.count = 0
        self._given: tuple[object, ...] = ()

    @property
    def arity(self) -> Arity:
        if self._arity is None:
            self._arity = arity_of(self.function)
        return self._arity

    def call(self, argument: Value, span: Span | None) -> Value:
        try:
            return self._apply(self.bridge.exported(argument), span)
        except MemoryError:
            raise
        except Exception as error:
            failure = failure_of_host(error, span)
            raise failure from failure.__cause__

    def _apply(self, argument: object, span: Span | None) -> Value:
        (least, most), count = self.arity, self.count + 1
        if count < least or (type(span) is Unfinished and count < most):
            waiting = HostFunction(self.bridge, self.function, self.arity)
            waiting.count, waiting._given = count, (argument, self._given)
            return waiting
        # Void alone stands for no argument. A variadic function may be meant to get a None.
        is_void_alone = least == 0 and count == 1 and argument is None
        is_bare = most == 0 or (is_void_alone and (most < sys.maxsize or type(span) is Bare))
        return self.bridge.imported(self.function(*([] if is_bare else self._with(argument))))

    def _with(self, last: object) -> list[object]:
        arguments = [last]
        earlier: object = self._given
        while isinstance(earlier, tuple) and earlier:
            argument, earlier = earlier
            arguments.append(argument)
        return arguments[::-1]
