"""Primitives that work on the engines' own values, without conversion."""

from collections.abc import Callable, Sequence
from functools import partial
from typing import Any

from ..base import Span, TaglessError
from ._primitive import ANY, Demand, Kind, Primitive
from ._runtime import Runtime
from ._values import Value

ANY_SURFACE = ANY._replace(demand=Demand.SURFACE)
STORED = ANY._replace(demand=Demand.NOTHING)


def _located(function: Callable[..., Value], span: Span | None) -> Callable[..., Value]:
    def call(*operands: Value) -> Value:
        try:
            return function(*operands)
        except TaglessError as error:
            raise error.at(span) from error.__cause__

    return call


def _on_one(
    function: Callable[..., Value], kind: Kind, careful: Callable[..., Value], span: Span | None
) -> Callable[..., Value]:
    accepts = kind.accepts

    def call(value: Value) -> Value:
        try:
            return function(value) if accepts(value) else careful(value)
        except TaglessError as error:
            raise error.at(span) from error.__cause__

    return call


class Builtin(Primitive):
    """A primitive that gets and gives the engines' own values, as the bundled ones do.

    Nothing is converted, so it is quicker than a `Primitive`, but ``function`` must give a value of
    the language: see `make_list`, `exact`, `Text` and `from_python`. For operands that it cannot
    take, it raises a `DomainError`. Any other exception is a bug, and reaches the host as it is.

    - ``last`` is the kind of the last operand, where that differs from ``rest``.
    - With ``effect``, ``function`` takes the `Runtime` first, and is never run ahead of time.
    - ``total`` says that it cannot fail on operands of the right kinds.
    - ``binary`` is a quicker function for two integers.

    >>> from tagless.core import STRING, Text
    >>> Builtin("twice", [STRING], lambda text: Text(text * 2), "string -> string", total=True)
    <primitive twice>
    """

    def __init__(
        self,
        name: str,
        operands: Sequence[Kind],
        function: Callable[..., object],
        type: str | None = None,
        *,
        rest: Kind | None = None,
        last: Kind | None = None,
        effect: bool = False,
        total: bool = False,
        binary: Callable[[int, int], Value] | None = None,
    ) -> None:
        super().__init__(name, operands, function, rest=rest, type=type)
        self.last = last
        self.effect = effect
        self.total = total
        self.binary = binary

    def kinds(self, count: int, span: Span | None = None) -> tuple[Kind, ...]:
        kinds = super().kinds(count, span)
        if self.last is None or not kinds:
            return kinds
        return (*kinds[:-1], self.last)

    def _unchecked(self, runtime: Runtime) -> Callable[..., Value]:
        return partial(self.function, runtime) if self.effect else self.function

    def _blames_host(self, error: Exception) -> bool:
        return False

    def checked(self, runtime: Runtime, count: int, span: Span | None) -> Callable[..., Value]:
        kinds = self.kinds(count, span)
        careful, function = super().checked(runtime, count, span), self._unchecked(runtime)
        if runtime.limits.max_size is not None:
            return careful
        if count == 2 and (binary := self.binary):

            def on_integers(left: Any, right: Any) -> Value:
                if type(left) is int and type(right) is int:
                    return binary(left, right)
                return careful(left, right)

            return on_integers
        if self.total and all(kind.accepts is ANY.accepts for kind in kinds):
            # Looking inside a value of a user's kind runs their code, which can fail.
            looks_inside = any(kind.demand is Demand.EVERYTHING for kind in kinds)
            return _located(function, span) if looks_inside else function
        return _on_one(function, kinds[0], careful, span) if count == 1 else careful


class Library(Primitive):
    """A primitive of a feature that no bundled language has.

    It works on the engines' own values too. But engines know a `Builtin` by its name, and this
    may have the name of one, as the ``+`` of floats does. ``binary`` is Python's operator, if that
    does the same on two integers and on two floats.
    """

    def __init__(
        self,
        name: str,
        operands: Sequence[Kind],
        function: Callable[..., object],
        type: str | None = None,
        *,
        rest: Kind | None = None,
        binary: Callable[[Any, Any], Value] | None = None,
    ) -> None:
        super().__init__(name, operands, function, rest=rest, type=type)
        self.binary = binary

    def _unchecked(self, runtime: Runtime) -> Callable[..., Value]:
        return self.function

    def checked(self, runtime: Runtime, count: int, span: Span | None) -> Callable[..., Value]:
        careful, function = super().checked(runtime, count, span), self.function
        if count not in (1, 2) or runtime.limits.max_size is not None:
            return careful
        if count == 1:
            return _on_one(function, self.kinds(count, span)[0], careful, span)
        if binary := self.binary:

            def on_numbers(left: Value, right: Value) -> Value:
                found = type(left)
                if found is type(right) and (found is float or found is int):
                    return binary(left, right)
                return careful(left, right)

            return on_numbers
        first, second = (kind.accepts for kind in self.kinds(count, span))

        def on_two(left: Value, right: Value) -> Value:
            try:
                return (
                    function(left, right) if first(left) and second(right) else careful(left, right)
                )
            except TaglessError as error:
                raise error.at(span) from error.__cause__

        return on_two
