"""Functions that take all their arguments at once, made from functions that take one.

A procedure of one parameter is a plain function. Any other is a curried function, wrapped with its
count. A call first asks `Counted.callee` for the function to apply, so it stays a tail call.
"""

from collections.abc import Callable, Iterable
from typing import final

from ..base import OperandError, Span, TaglessError
from ._foreign import Foreign
from ._host_function import Arity, HostFunction
from ._values import Holding, Value, is_procedure

_ONE = Arity(1, 1)

NATIVE_PROCEDURES = "native procedures"
"""Attached to a language whose primitives give `Native` functions."""


def wrong_count(name: str, wanted: Arity, given: int, span: Span | None = None) -> OperandError:
    """The error for a call with ``given`` arguments. ``name`` is empty if there is none."""
    if wanted.least == wanted.most:
        bound, count = "", wanted.least
    elif given < wanted.least:
        bound, count = "at least ", wanted.least
    else:
        bound, count = "at most ", wanted.most
    noun = "argument" if count == 1 else "arguments"
    message = f"arity mismatch: expected {bound}{count} {noun}, found {given}"
    return OperandError(f"{name}: {message}" if name else message, span)


@final
class Counted(Foreign, Holding):
    """A function that must be given ``count`` arguments at once. ``curried`` takes them in turn.

    An error calls it by its ``name``, if it has one.
    """

    __slots__ = ("_entry", "count", "curried", "name")

    def __init__(self, count: int, curried: Value, name: str = "") -> None:
        self.count = count
        self.curried = curried
        self.name = name
        self._entry: object = None
        """The compiled engine's function of all the arguments, if it made this one."""

    def call(self, argument: Value, span: Span | None) -> Value:
        raise wrong_count(self.name, Arity(self.count, self.count), 1, span)

    @staticmethod
    def callee(count: int, function: Value) -> Value:
        """What to apply to ``count`` arguments in turn; if there are none, to void."""
        if type(function) is Counted:
            if function.count == count:
                return function.curried
            return _Refusal(function.name, Arity(function.count, function.count), count, count)
        if type(function) is Native and function.arity.allows(count):
            return function if count == 1 else _Collecting(function, count, None, None)
        if type(function) is Native or type(function) is Variadic:
            return _Refusal(function.name, function.arity, count, count)
        if isinstance(function, HostFunction) and function.count == 0:
            return _host_callee(count, function)
        if count == 1 or not is_procedure(function):
            return function
        return _Refusal("", _ONE, count, count)

    def _held(self) -> Iterable[object]:
        return (self.curried,)


@final
class Variadic(Foreign, Holding):
    """A function of the program's whose count of arguments may vary.

    ``function`` takes them as a list. ``gatherer`` takes a count, and gives a `Counted` that
    collects so many and calls ``function``. Only an engine can call those two, so a caller asks
    `takes` first, and leaves to `Counted.callee` only the calls that are to fail.
    """

    __slots__ = ("arity", "function", "gatherer", "name")

    def __init__(self, name: str, arity: Arity, function: Value, gatherer: Value) -> None:
        self.name = name
        self.arity = arity
        self.function = function
        self.gatherer = gatherer

    def call(self, argument: Value, span: Span | None) -> Value:
        raise wrong_count(self.name, self.arity, 1, span)

    @staticmethod
    def takes(count: int, function: Value) -> bool:
        """Whether ``function`` is variadic, and may be given ``count`` arguments."""
        return type(function) is Variadic and function.arity.allows(count)

    def _held(self) -> Iterable[object]:
        return self.function, self.gatherer


@final
class Native(Foreign):
    """A Python function on the engines' own values. Its errors get the position of its call."""

    __slots__ = ("arity", "function", "name")

    def __init__(self, name: str, arity: Arity, function: Callable[..., Value]) -> None:
        self.name = name
        self.arity = arity
        self.function = function

    def call(self, argument: Value, span: Span | None) -> Value:
        if not self.arity.allows(1):
            raise wrong_count(self.name, self.arity, 1, span)
        return self.apply([argument], span)

    def apply(self, arguments: list[Value], span: Span | None) -> Value:
        try:
            return self.function(*arguments)
        except TaglessError as error:
            raise error.at(span) from error.__cause__


@final
class _Collecting(Foreign, Holding):
    """A `Native` that waits for ``left`` more arguments. ``before`` got ``last`` to make it."""

    __slots__ = ("_before", "_last", "_left", "_native")

    def __init__(
        self, native: Native, left: int, before: "_Collecting | None", last: Value
    ) -> None:
        self._native = native
        self._left = left
        self._before = before
        self._last = last

    def call(self, argument: Value, span: Span | None) -> Value:
        if self._left > 1:
            return _Collecting(self._native, self._left - 1, self, argument)
        arguments = [argument] if self._left else []
        stage = self
        while stage._before is not None:
            arguments.append(stage._last)
            stage = stage._before
        arguments.reverse()
        return self._native.apply(arguments, span)

    def _held(self) -> Iterable[object]:
        return self._last, self._before


@final
class CountedHostFunction(HostFunction):
    """A Python function in a language whose calls give all the arguments at once."""

    __slots__ = ()

    def call(self, argument: Value, span: Span | None) -> Value:
        return _host_callee(1, self).call(argument, span)


@final
class _Refusal(Foreign):
    """It lets the arguments be evaluated, as in any call, and fails at the last."""

    __slots__ = ("_given", "_left", "_name", "_wanted")

    def __init__(self, name: str, wanted: Arity, given: int, left: int) -> None:
        self._name = name
        self._wanted = wanted
        self._given = given
        self._left = left

    def call(self, argument: Value, span: Span | None) -> Value:
        if self._left > 1:
            return _Refusal(self._name, self._wanted, self._given, self._left - 1)
        raise wrong_count(self._name, self._wanted, self._given, span)


def _host_callee(count: int, function: HostFunction) -> Foreign:
    if not function.arity.allows(count):
        return _Refusal("", function.arity, count, count)
    return HostFunction(function.bridge, function.function, Arity(count, count))
