"""Primitives are data: a name, operand kinds, a type and a Python function."""

from collections.abc import Callable, Sequence
from enum import Enum
from functools import partial
from typing import Any, NamedTuple

from ..base import Hook, HostError, OperandError, Span, TaglessError, exception_text
from ._conversion import admitted, from_python, to_python
from ._kinds import ValueKind, belongs_to
from ._numbers import is_number
from ._runtime import Runtime
from ._values import Value
from ._writing import brief

REDUCE_PRIMITIVE: "Hook[[Primitive], tuple[object, ...]]" = Hook()
"""Filled by `tagless.pickling`."""


class Demand(Enum):
    """How much of an operand a primitive looks at. Lazy evaluation forces no more."""

    NOTHING = "nothing"
    SURFACE = "surface"
    SPINE = "spine"
    EVERYTHING = "everything"


class Kind(NamedTuple):
    """A set of values that a primitive accepts."""

    description: str
    accepts: Callable[[Any], bool]
    demand: Demand = Demand.SURFACE

    def check(self, who: str, value: Value, span: Span | None = None) -> None:
        if not self.accepts(value):
            raise self.mismatch(who, value, span)

    def mismatch(self, who: str, value: Value, span: Span | None = None) -> OperandError:
        return OperandError(f"{who}: expected {self.description}, found {brief(value)}", span)


ANY = Kind("any value", lambda _: True, Demand.EVERYTHING)
NUMBER = Kind("a number", is_number)
BOOLEAN = Kind("a boolean", lambda value: type(value) is bool)
STRING = Kind("a string", lambda value: isinstance(value, str))


def _as_operand(kind: "Kind | ValueKind[Any]") -> Kind:
    if not isinstance(kind, ValueKind):
        return kind
    description = kind.name
    if not description.startswith(("a ", "an ")):
        description = ("an " if description[:1] in "aeiou" else "a ") + description
    return Kind(description, partial(belongs_to, kind.type), Demand.EVERYTHING)


def not_a_function(value: Value, span: Span | None) -> OperandError:
    return OperandError(f"expected a function to call, found {brief(value)}", span)


def not_a_condition(value: Value, span: Span | None) -> OperandError:
    return OperandError(f"a condition must be a boolean, found {brief(value)}", span)


class Primitive:
    """An operation on values that every engine can run.

    ``function`` gets Python values and returns one. With ``rest``, it takes any number of
    further operands of that kind. ``type`` is written as in OCaml, such as ``"int -> bool"``.
    With ``raw``, the operands are not converted, so it can store them and give them back later.

    >>> import math
    >>> Primitive("gcd", [NUMBER, NUMBER], math.gcd, type="int -> int -> int")
    <primitive gcd>
    """

    def __init__(
        self,
        name: str,
        operands: Sequence[Kind | ValueKind[Any]],
        function: Callable[..., object],
        *,
        rest: Kind | ValueKind[Any] | None = None,
        type: str | None = None,
        raw: bool = False,
    ) -> None:
        self.name = name
        self.operands = tuple(map(_as_operand, operands))
        self.function = function
        self.rest = None if rest is None else _as_operand(rest)
        self.type = type
        self.raw = raw

    def __repr__(self) -> str:
        return f"<primitive {self.name}>"

    def _key(self) -> tuple[object, ...]:
        function = self.function
        if type(function) is partial:  # which is not equal to its own unpickled copy
            return self.name, (function.func, function.args, function.keywords), self.raw
        return self.name, function, self.raw

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Primitive) and self._key() == other._key()

    def __hash__(self) -> int:
        return hash(self.name)

    def __reduce__(self) -> str | tuple[object, ...]:
        reduced = REDUCE_PRIMITIVE.call(self)
        return (*reduced, {"raw": True}) if self.raw else reduced

    @property
    def arity(self) -> int:
        """How many arguments it takes when it is used as a value."""
        return max(len(self.operands), 2) if self.rest else len(self.operands)

    def kinds(self, count: int, span: Span | None = None) -> tuple[Kind, ...]:
        """The kinds of ``count`` operands. A count that it does not take is an error."""
        extra = count - len(self.operands)
        if extra < 0 or (extra > 0 and self.rest is None):
            raise arity_mismatch(self.name, len(self.operands), count, span, bool(self.rest))
        if self.rest is None:
            return self.operands
        return self.operands + (self.rest,) * extra

    def demands(self, count: int, span: Span | None = None) -> list[Demand]:
        """How much of each of ``count`` operands a lazy engine must evaluate."""
        return [kind.demand for kind in self.kinds(count, span)]

    def _unchecked(self, runtime: Runtime) -> Callable[..., Value]:
        function = self.function
        if self.raw:
            return lambda *operands: admitted(function(*operands))
        return lambda *operands: from_python(function(*map(to_python, operands)))

    def _blames_host(self, error: Exception) -> bool:
        return not isinstance(error, MemoryError)

    def checked(self, runtime: Runtime, count: int, span: Span | None) -> Callable[..., Value]:
        """The function for one place in a program. It checks operands and the result's size."""
        function, name, kinds = self._unchecked(runtime), self.name, self.kinds(count, span)
        bounded = runtime.limits.max_size is not None

        def call(*operands: Value) -> Value:
            try:
                for kind, operand in zip(kinds, operands, strict=True):
                    if not kind.accepts(operand):
                        raise kind.mismatch(name, operand)
                return runtime.sized(function(*operands)) if bounded else function(*operands)
            except TaglessError as error:
                raise error.at(span) from error.__cause__
            except Exception as error:
                if not self._blames_host(error):
                    raise
                raise HostError(f"{name}: {exception_text(error)}", span) from error

        return call


def arity_mismatch(
    who: str, wanted: int, given: int, span: Span | None, or_more: bool = False
) -> OperandError:
    amount = "at least " * or_more + f"{wanted} argument" + "s" * (wanted != 1)
    return OperandError(f"{who}: arity mismatch: expected {amount}, found {given}", span)
