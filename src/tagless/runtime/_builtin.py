"""Primitives that work on the engines' own values, without conversion."""

import operator
from collections.abc import Callable, Sequence
from functools import partial
from itertools import compress
from typing import Any, Literal, TypeAlias

from ..base import Span, TaglessError
from ._kinds import SomeKind
from ._operand_costs import COMPARISONS, INSTANT, LINEAR, MODEST, charge_for_operands
from ._primitive import ANY, Demand, Kind, Primitive, as_operand
from ._runtime import Runtime
from ._values import Value

Function: TypeAlias = Callable[..., Value]
Binary: TypeAlias = Callable[[Any, Any], Value]
"""It gets two integers or two floats, never one of each. Any, since no type says that."""

_DIVISIONS = (operator.truediv, operator.floordiv, operator.mod)


class Builtin(Primitive):
    """A primitive that gets and gives the engines' own values, as the bundled ones do.

    Nothing is converted, so it is quicker than a `Primitive`, but ``function`` must give a value of
    the language: see `make_list`, `exact`, `Text` and `from_python`. For operands that it cannot
    take, it raises a `DomainError`. Any other exception is a bug, and may reach the host as it is.

    - ``last`` is the kind of the last operand, where that differs from ``rest``.
    - With ``effect``, ``function`` takes the `Runtime` first, and is never run ahead of time.
    - ``total`` says that it cannot fail on operands of the right kinds.
    - ``binary`` is a quicker function for two integers, and with ``floats`` for two floats too. It
      must give what ``function`` gives, and never fail. The operands' kinds are not asked. With
      ``floats="only"`` it is for two floats alone. The compiled engine writes a function of
      `operator` as that operator. If that is a division, a zero divisor is left to ``function``.

    >>> from tagless.core import STRING, Text
    >>> Builtin("twice", [STRING], lambda text: Text(text * 2), "string -> string", total=True)
    <primitive twice>
    """

    _reads_operands = True
    """Whether it goes through the whole of a number or a string that it asks for."""

    def __init__(
        self,
        name: str,
        operands: Sequence[Kind | SomeKind],
        function: Callable[..., object],
        type: str | None = None,
        *,
        rest: Kind | SomeKind | None = None,
        last: Kind | SomeKind | None = None,
        effect: bool = False,
        total: bool = False,
        binary: Binary | None = None,
        floats: bool | Literal["only"] = False,
    ) -> None:
        super().__init__(name, operands, function, rest=rest, type=type)
        self.last = None if last is None else as_operand(last)
        self.effect = effect
        self.total = total
        self.binary = binary
        self.floats = floats

    def kinds(self, count: int, span: Span | None = None) -> tuple[Kind, ...]:
        kinds = super().kinds(count, span)
        if self.last is None or not kinds:
            return kinds
        return (*kinds[:-1], self.last)

    def _unchecked(self, runtime: Runtime) -> Function:
        return partial(self.function, runtime) if self.effect else self.function

    def _blames_host(self, error: Exception) -> bool:
        # What goes wrong in the output or the input is for the host itself to deal with.
        return not self.effect and super()._blames_host(error)

    @property
    def _divides(self) -> bool:
        return self.binary in _DIVISIONS

    def _catches_bugs(self, runtime: Runtime, count: int) -> bool:
        """The quick ways of `checked` catch only the language's own errors."""
        if runtime._measures or (count == 2 and self.binary):
            return True
        return count not in (1, 2) and not self._takes_anything(count)

    def _for_integers(self, runtime: Runtime) -> Binary | None:
        is_measured = runtime._measures
        checks_in_its_own_way = type(self).checked is not Builtin.checked
        if is_measured or checks_in_its_own_way or self._divides or self.floats == "only":
            return None
        return self.binary

    def _takes_anything(self, count: int) -> bool:
        return self.total and all(kind.accepts is ANY.accepts for kind in self.kinds(count))

    def _charging(self, function: Function, kinds: Sequence[Kind]) -> Function:
        """An operand that may be anything is taken to be stored, and not read."""
        is_read = [kind.accepts is not ANY.accepts for kind in kinds]
        if not (any(is_read) and self._reads_operands) or self.function in INSTANT:
            return function
        is_linear = self.binary in LINEAR or self.binary in COMPARISONS

        def call(*operands: Value) -> Value:
            charge_for_operands(compress(operands, is_read), is_linear)
            return function(*operands)

        return call

    def checked(self, runtime: Runtime, count: int, span: Span | None) -> Function:
        careful = super().checked(runtime, count, span)
        is_operator = count == 2 and (self.binary in COMPARISONS or self.binary in MODEST)
        if runtime._measures and not is_operator:
            return careful
        if count == 2 and self.binary:
            binary = _unless_by_zero(self.binary, careful) if self._divides else self.binary
            if runtime._measures and self.binary in MODEST:
                binary = _unless_long(binary, careful, runtime._short)
            if self.floats == "only":
                return _on_floats(binary, careful)
            return _on_reals(binary, careful) if self.floats else _on_integers(binary, careful)
        function = self._unchecked(runtime)
        kinds = self.kinds(count, span)
        if self._takes_anything(count):
            # Looking inside a value of a user's kind runs their code, which can fail.
            looks_inside = any(kind.demand is Demand.EVERYTHING for kind in kinds)
            return _located(function, span) if looks_inside else function
        if count == 1:
            return _on_one(function, kinds, careful, span)
        if count == 2:
            return _on_two(function, kinds, careful, span)
        return careful


# Each of these takes a quick way with the usual operands, and leaves the others to ``careful``.


def _on_integers(binary: Binary, careful: Function) -> Function:
    def call(left: Value, right: Value) -> Value:
        if type(left) is int and type(right) is int:
            return binary(left, right)
        return careful(left, right)

    return call


def _on_floats(binary: Binary, careful: Function) -> Function:
    def call(left: Value, right: Value) -> Value:
        if type(left) is float and type(right) is float:
            return binary(left, right)
        return careful(left, right)

    return call


def _unless_by_zero(divide: Binary, careful: Function) -> Binary:
    return lambda left, right: divide(left, right) if right else careful(left, right)


def _unless_long(binary: Binary, careful: Function, short: int) -> Binary:
    def call(left: float, right: float) -> Value:
        if -short < left < short and -short < right < short:
            return binary(left, right)
        return careful(left, right)

    return call


def _on_reals(binary: Binary, careful: Function) -> Function:
    def call(left: Value, right: Value) -> Value:
        found = type(left)
        if found is type(right) and (found is float or found is int):
            return binary(left, right)
        return careful(left, right)

    return call


def _on_one(
    function: Function, kinds: Sequence[Kind], careful: Function, span: Span | None
) -> Function:
    (accepts,) = [kind.accepts for kind in kinds]

    def call(value: Value) -> Value:
        try:
            return function(value) if accepts(value) else careful(value)
        except TaglessError as error:
            raise error.at(span) from error.__cause__

    return call


def _on_two(
    function: Function, kinds: Sequence[Kind], careful: Function, span: Span | None
) -> Function:
    accepts_left, accepts_right = [kind.accepts for kind in kinds]

    def call(left: Value, right: Value) -> Value:
        try:
            if accepts_left(left) and accepts_right(right):
                return function(left, right)
            return careful(left, right)
        except TaglessError as error:
            raise error.at(span) from error.__cause__

    return call


def _located(function: Function, span: Span | None) -> Function:
    def call(*operands: Value) -> Value:
        try:
            return function(*operands)
        except TaglessError as error:
            raise error.at(span) from error.__cause__

    return call
