"""Primitives are data: a name, operand kinds, a type and a Python function."""

from collections.abc import Callable, Sequence
from enum import Enum
from functools import partial
from typing import Any, NamedTuple

from ..base import Hook, HostError, OperandError, Span, TaglessError, exception_text
from ._complaints import arity_mismatch
from ._conversion import admitted, from_python, to_python
from ._kinds import SomeKind, ValueKind, belongs_to
from ._numbers import Ratio, is_number
from ._operand_costs import charge_for_operands
from ._runtime import Runtime
from ._values import Text, Value
from ._work import PAYER
from ._writing import brief

REDUCE_PRIMITIVE: "Hook[[Primitive], tuple[object, ...]]" = Hook()
"""Filled by `tagless.pickling`."""


class Demand(Enum):
    """How much of an operand a primitive looks at. Lazy evaluation forces no more."""

    NOTHING = "nothing"
    """It only stores the operand, as ``cons`` does."""
    SURFACE = "surface"
    """It looks at the value, but not at the values inside, as ``car`` does."""
    SPINE = "spine"
    """It walks along a list, but does not look at the items, as ``length`` does."""
    EVERYTHING = "everything"
    """It looks at all of it, as ``equal?`` does."""


class Kind(NamedTuple):
    """A set of values that a primitive accepts.

    >>> EVEN = Kind("an even number", lambda value: type(value) is int and value % 2 == 0)
    """

    description: str
    """What an error says was expected."""
    accepts: Callable[[Any], bool]  # Any lets a user's test take the value for what it hopes
    demand: Demand = Demand.SURFACE

    def check(self, who: str, value: Value, span: Span | None = None) -> None:
        """Raise the `mismatch` unless ``value`` is of this kind."""
        if not self.accepts(value):
            raise self.mismatch(who, value, span)

    def mismatch(self, who: str, value: Value, span: Span | None = None) -> OperandError:
        """The error that says that ``who`` expected this kind, and found ``value``."""
        return OperandError(f"{who}: expected {self.description}, found {brief(value)}", span)


def _is_anything(_: Value) -> bool:
    return True


def _is_boolean(value: Value) -> bool:
    return type(value) is bool


def _is_string(value: Value) -> bool:
    return isinstance(value, str)


# No lambdas, so that a kind that is made from one of these can be pickled.
ANY = Kind("any value", _is_anything, Demand.EVERYTHING)
"""The kind of all values."""
NUMBER = Kind("a number", is_number)
"""The kind of exact numbers: integers and fractions."""
BOOLEAN = Kind("a boolean", _is_boolean)
"""The kind of ``#t`` and ``#f``."""
STRING = Kind("a string", _is_string)
"""The kind of strings."""


def as_operand(kind: Kind | SomeKind) -> Kind:
    if not isinstance(kind, ValueKind):
        return kind
    description = kind.name
    if not description.startswith(("a ", "an ")):
        article = "an" if description.startswith(tuple("aeiou")) else "a"
        description = f"{article} {description}"
    return Kind(description, partial(belongs_to, kind.type), Demand.EVERYTHING)


def usual_type(kind: Kind) -> type | None:
    """A type whose instances ``kind`` is known to accept, so that a test for it can come first."""
    accepts = kind.accepts
    if type(accepts) is partial and accepts.func is belongs_to:
        wanted: type = accepts.args[0]
        return None if wanted in (list, Text, Ratio) else wanted
    usual = [(NUMBER, int), (BOOLEAN, bool), (STRING, str)]
    return next((found for known, found in usual if accepts is known.accepts), None)


class Primitive:
    """An operation on values that every engine can run.

    ``function`` gets Python values and returns one. With ``rest``, it takes any number of
    further operands of that kind. ``type`` is written as in OCaml, such as ``"int -> bool"``.
    With ``raw``, the operands are not converted, so it can store them and give them back later.

    >>> import math
    >>> Primitive("gcd", [NUMBER, NUMBER], math.gcd, type="int -> int -> int")
    <primitive gcd>
    """

    _stored_as: tuple[object, ...] | None = None
    """How to pickle one that a table of ours can find again: a function and its arguments."""
    _is_charged = True
    """Whether a use of it is an operation, whose work is paid for."""

    def __init__(
        self,
        name: str,
        operands: Sequence[Kind | SomeKind],
        function: Callable[..., object],
        *,
        rest: Kind | SomeKind | None = None,
        type: str | None = None,
        raw: bool = False,
    ) -> None:
        self.name = name
        self.operands = tuple(map(as_operand, operands))
        self.function = function
        self.rest = None if rest is None else as_operand(rest)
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
        return self._stored_as or REDUCE_PRIMITIVE.call(self)

    @property
    def arity(self) -> int:
        """How many arguments it takes when it is used as a value."""
        if self.rest is None:
            return len(self.operands)
        return max(len(self.operands), 2)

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

    def _catches_bugs(self, runtime: Runtime, count: int) -> bool:
        """Whether an exception of Python's own in a call may become a `HostError`."""
        return True

    def _for_integers(self, runtime: Runtime) -> Callable[[int, int], Value] | None:
        """A function that does all that `checked` would with two integers, if there is one."""
        return None

    def _host_error(self, error: Exception, span: Span | None) -> HostError:
        return HostError(f"{self.name}: {exception_text(error)}", span)

    def checked(self, runtime: Runtime, count: int, span: Span | None) -> Callable[..., Value]:
        """The function for one place in a program. It checks operands and the result's size."""
        function = self._unchecked(runtime)
        is_charged = runtime._counts_steps and self._is_charged
        if is_charged:
            function = self._charging(function, self.kinds(count, span))
        name = self.name
        kinds = self.kinds(count, span)
        bounded = runtime.limits.max_size is not None

        def call(*operands: Value) -> Value:
            try:
                for kind, operand in zip(kinds, operands, strict=True):
                    if not kind.accepts(operand):
                        raise kind.mismatch(name, operand)
                result = function(*operands)
                return runtime.sized(result) if bounded else result
            except TaglessError as error:
                raise error.at(span) from error.__cause__
            except Exception as error:
                if not self._blames_host(error):
                    raise
                raise self._host_error(error, span) from error

        return _as_operation(call, runtime, span) if is_charged else call

    def _charging(
        self, function: Callable[..., Value], kinds: Sequence[Kind]
    ) -> Callable[..., Value]:
        """``function``, charged for the long numbers and strings that it gets and gives."""
        if self.raw:  # it may only be storing them
            return function

        def call(*operands: Value) -> Value:
            charge_for_operands(operands, is_linear=False)
            result = function(*operands)
            charge_for_operands([result], is_linear=True)
            return result

        return call


def _as_operation(
    function: Callable[..., Value], runtime: Runtime, span: Span | None
) -> Callable[..., Value]:
    """This is `Runtime._operation`, written out since a program does little else."""
    pay = runtime._pay
    is_timed = runtime.limits.max_seconds is not None

    def call(*operands: Value) -> Value:
        runtime._cells = 0
        token = PAYER.set(pay)
        try:
            result = function(*operands)
        finally:
            PAYER.reset(token)
        if is_timed:
            runtime._check_time(span)
        return result

    return call
