"""A Python function in a program, which gives it its arguments one by one."""

import sys
from collections.abc import Callable
from functools import cache
from types import BuiltinFunctionType, FunctionType, ModuleType
from typing import NamedTuple, Protocol, TypeAlias

from ..base import Span
from ._foreign import Bare, Foreign, Unfinished, failure_of_host
from ._recursion_limit import RECURSION_LIMIT
from ._values import Value

ANY_NUMBER = sys.maxsize
_HAS_REST = 0x04  # `inspect.CO_VARARGS`

_Arguments: TypeAlias = "tuple[object, _Arguments] | None"
"""The last argument and the earlier ones. They are linked, so adding one copies nothing."""


class Converter(Protocol):
    def exported(self, value: Value) -> object: ...

    def called(self, function: Callable[..., object], arguments: list[object]) -> Value: ...


class Arity(NamedTuple):
    least: int
    most: int

    def allows(self, count: int) -> bool:
        return self.least <= count <= self.most


def arity_of(function: Callable[..., object]) -> Arity:
    """How many arguments it takes: one or more, if it does not say, as ``max`` does not."""
    # A host passes its functions anew for each run, and `inspect` takes longer than a short one.
    if type(function) is FunctionType and not vars(function):  # so no wrapper speaks for it
        code = function.__code__
        least = code.co_argcount - len(function.__defaults__ or ())
        return Arity(max(least, 0), ANY_NUMBER if code.co_flags & _HAS_REST else code.co_argcount)
    if type(function) is BuiltinFunctionType and type(function.__self__) is ModuleType:
        return _remembered_arity(function)
    return _inspected_arity(function)


def _inspected_arity(function: Callable[..., object]) -> Arity:
    import inspect  # here, since it is slow to load

    try:
        parameters = list(inspect.signature(function).parameters.values())
    except Exception:
        return Arity(1, ANY_NUMBER)
    positional = [p for p in parameters if p.kind in (p.POSITIONAL_ONLY, p.POSITIONAL_OR_KEYWORD)]
    is_variadic = any(p.kind is p.VAR_POSITIONAL for p in parameters)
    required = [p for p in positional if p.default is p.empty]
    return Arity(len(required), ANY_NUMBER if is_variadic else len(positional))


_remembered_arity = cache(_inspected_arity)


class HostFunction(Foreign):
    """A Python function that has had ``count`` arguments so far."""

    __slots__ = ("_arity", "_given", "bridge", "count", "function")

    def __init__(
        self, bridge: Converter, function: Callable[..., object], arity: Arity | None = None
    ) -> None:
        self.bridge = bridge
        self.function = function
        self.count = 0
        self._arity = arity
        self._given: _Arguments = None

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
        least, most = self.arity
        count = self.count + 1
        more_follow = type(span) is Unfinished
        if count < least or (more_follow and count < most):
            waiting = HostFunction(self.bridge, self.function, self.arity)
            waiting.count = count
            waiting._given = (argument, self._given)
            return waiting
        # Void alone stands for no argument. A variadic function may be meant to get a None.
        is_void_alone = least == 0 and count == 1 and argument is None
        is_bare = most == 0 or (is_void_alone and (most < ANY_NUMBER or type(span) is Bare))
        arguments = [] if is_bare else self._arguments_ending_in(argument)
        RECURSION_LIMIT.lower()
        RECURSION_LIMIT.refuse_if_unsafe(arguments)
        return self.bridge.called(self.function, arguments)

    def _arguments_ending_in(self, last: object) -> list[object]:
        arguments = [last]
        earlier = self._given
        while earlier is not None:
            argument, earlier = earlier
            arguments.append(argument)
        arguments.reverse()
        return arguments
