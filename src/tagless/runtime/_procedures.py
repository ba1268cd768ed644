"""Functions that take a fixed number of arguments, made from functions that take one.

A procedure of one parameter is a plain function. Any other is a curried function, wrapped with its
count. A call first asks `Counted.callee` for the function to apply, so it stays a tail call.
"""

from collections.abc import Iterable
from typing import final

from ..base import OperandError, Span
from ._foreign import Foreign
from ._host_function import Arity, HostFunction
from ._values import Holding, Value, is_procedure

_ONE = Arity(1, 1)


def _mismatch(wanted: Arity, given: int, span: Span | None) -> OperandError:
    if wanted.least == wanted.most:
        bound, count = "", wanted.least
    elif given < wanted.least:
        bound, count = "at least ", wanted.least
    else:
        bound, count = "at most ", wanted.most
    noun = "argument" if count == 1 else "arguments"
    return OperandError(f"arity mismatch: expected {bound}{count} {noun}, found {given}", span)


@final
class Counted(Foreign, Holding):
    """A function that must be given ``count`` arguments at once. ``curried`` takes them in turn."""

    __slots__ = ("_entry", "count", "curried")

    def __init__(self, count: int, curried: Value) -> None:
        self.count = count
        self.curried = curried
        self._entry: object = None
        """The compiled engine's function of all the arguments, if it made this one."""

    def call(self, argument: Value, span: Span | None) -> Value:
        raise _mismatch(Arity(self.count, self.count), 1, span)

    @staticmethod
    def callee(count: int, function: Value) -> Value:
        """What to apply to ``count`` arguments in turn; if there are none, to void."""
        if type(function) is Counted:
            if function.count == count:
                return function.curried
            return _Refusal(Arity(function.count, function.count), count, count)
        if isinstance(function, HostFunction) and function.count == 0:
            return _host_callee(count, function)
        if count == 1 or not is_procedure(function):
            return function
        return _Refusal(_ONE, count, count)

    def _held(self) -> Iterable[object]:
        return (self.curried,)


@final
class CountedHostFunction(HostFunction):
    """A Python function in a language whose calls give all the arguments at once."""

    __slots__ = ()

    def call(self, argument: Value, span: Span | None) -> Value:
        return _host_callee(1, self).call(argument, span)


@final
class _Refusal(Foreign):
    """It lets the arguments be evaluated, as in any call, and fails at the last."""

    __slots__ = ("_given", "_left", "_wanted")

    def __init__(self, wanted: Arity, given: int, left: int) -> None:
        self._wanted = wanted
        self._given = given
        self._left = left

    def call(self, argument: Value, span: Span | None) -> Value:
        if self._left > 1:
            return _Refusal(self._wanted, self._given, self._left - 1)
        raise _mismatch(self._wanted, self._given, span)


def _host_callee(count: int, function: HostFunction) -> Foreign:
    if not function.arity.least <= count <= function.arity.most:
        return _Refusal(function.arity, count, count)
    return HostFunction(function.bridge, function.function, Arity(count, count))
